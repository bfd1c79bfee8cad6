"""map.html: a folium map with Leaflet, our script and the data all inside the file."""

from html import escape
from pathlib import Path
from typing import Any

import folium
from pydantic_core import to_json
from xstatic.pkg import leaflet

from spatial_adr.publish.web.content import page_content
from spatial_adr.results.result import Result

_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = (
    "dom",
    "symbols",
    "boreholes",
    "evidence",
    "trends",
    "popups",
    "colouring",
    "drawing",
    "selection",
    "years",
    "panel",
    "start",
)
_MAP_ID = "site"
_CONTENT = '<script type="application/json" id="content">'


class _Verbatim(folium.Element):
    """Folium takes any other element for a template, and would evaluate a name like {{x}}."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self._html = html

    def render(self, **kwargs: Any) -> str:
        return self._html


def write_map(result: Result, path: Path, is_public: bool = False) -> None:
    content = page_content(result, is_public)
    page = folium.Figure()
    page.add_child(_bare_map(content["isLocal"]))
    style = _read(Path(leaflet.BASE_DIR, "leaflet.css")) + _read(_ASSETS / "page.css")
    head = (
        f"<title>{escape(content['title'])}</title>"
        f"<style>{style}</style>"
        f"<script>{_read(Path(leaflet.BASE_DIR, 'leaflet.js'))}</script>"
    )
    script = "\n".join(_read(_ASSETS / f"{name}.js") for name in _SCRIPTS)
    body = (
        f"<noscript>{escape(content['say']['no_script'])}</noscript>"
        f"{_CONTENT}</script>"
        f'<script>"use strict";\n{script}\n'
        f'addEventListener("DOMContentLoaded", () => start(map_{_MAP_ID}));</script>'
    )
    page.header.add_child(_Verbatim(head))
    page.html.add_child(_Verbatim(body))
    # The data may be megabytes, which need not pass through the templates.
    before, tag, after = page.render().encode().partition(_CONTENT.encode())
    with path.open("wb") as file:
        file.writelines([before, tag, _inert_json(content), after])


def _bare_map(is_local: bool) -> folium.Map:
    """With none of folium's links to other hosts, and the same id in every run."""
    web_map = folium.Map(
        tiles=None,
        crs="Simple" if is_local else "EPSG3857",
        prefer_canvas=True,
        zoom_control=False,
        zoom_snap=0.25,
    )
    web_map.default_js, web_map.default_css, web_map.glyphicons_css = [], [], ""
    web_map._id = _MAP_ID
    return web_map


def _inert_json(content: dict[str, Any]) -> bytes:
    """With no `<` left, no name can close the element that holds it."""
    return to_json(content, inf_nan_mode="null").replace(b"<", b"\\u003c")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
