"""Run a project, and read its results back for the panel."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyogrio

from spatial_adr import pipeline
from spatial_adr.backend.caller import Caller, Values
from spatial_adr.backend.panel_terms import in_panel_terms
from spatial_adr.backend.project_files import save
from spatial_adr.backend.stored import FILE, present, read
from spatial_adr.backend.views import findings
from spatial_adr.backend.views.figure import wkt_of
from spatial_adr.backend.views.source_view import (
    ON_REQUEST,
    TABLES,
    Record,
    Shown,
    driver,
    records,
    source_view,
)
from spatial_adr.backend.views.words import status_of, words_in
from spatial_adr.publish.looks.layers import drawing_order, look_of
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result, worst_status
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.text import Text


def run(
    caller: Caller,
    path: str,
    values: Values | None = None,
    out: str | None = None,
    outputs: list[str] | None = None,
) -> dict[str, Any]:
    """The panel's `values` go through a project file, and so give that file's numbers."""
    if values is not None:
        save(caller, values, path)
    result = pipeline.run(path, out, outputs=outputs, progress=caller.progress)
    answer = overview(caller, str(result.folder)) | {"layers": list(_layers(result))}
    if values is None:  # The user's own project file is spoken of by its keys.
        answer["warnings"] = [notice.text for notice in result.notices]
    return answer


def overview(caller: Caller, folder: str) -> dict[str, Any]:
    words = words_in(caller.language)
    (site,), sources = records(read(folder, "site")), records(read(folder, "sources"))
    return {
        "folder": folder,
        "title": site["name"],
        "status": status_of(worst_status(it["status"] for it in (site, *sources)), words),
        "legal": _legal_statuses(site, records(read(folder, "subareas")), words),
        "sources": [
            {
                "id": it["source_id"],
                "status": status_of(it["status"], words),
                "has_section": it["compartment"] in ("surface_soil", "deep_soil", "groundwater"),
                "driver": driver(it, words) if it["status"] == "unacceptable" else "",
            }
            for it in sources
        ],
        "lists": findings.lists(_found(folder), wkt_of(read(folder, "site").crs), words),
        "warnings": [in_panel_terms(it, words.language) for it in _warnings(folder, words)],
        "left_out": _warnings(folder, words, "rows_left_out"),
    }


def _legal_statuses(site: Record, subareas: list[Record], words: Words) -> list[dict[str, str]]:
    areas = {words.column("legal_status"): site}
    areas |= {it["subarea_id"]: it for it in subareas if len(subareas) > 1}
    return [
        {"title": title, "label": words.cell("legal_status", area["legal_status"])}
        for title, area in areas.items()
        if area.get("legal_status")
    ]


def inspect(caller: Caller, folder: str, source_id: str) -> dict[str, Any]:
    words, frames = words_in(caller.language), {}
    asked = present(folder, ON_REQUEST)
    for name in ("sources", "extents", "parameters", *TABLES, *asked):
        frame = read(folder, name)
        frames[name] = frame[frame["source_id"] == source_id]
    (source,), samples = records(frames["sources"]), read(folder, "samples")
    is_inside = samples.dwithin(source["geometry"], SAME_PLACE_M)
    inside = samples[is_inside & (samples["compartment"] == source["compartment"])]
    # A warning is headed by all the sources that it is about.
    parts = (text.partition(": ") for text in _warnings(folder, words))
    own = [text for head, _, text in parts if source_id in head.split(", ")]
    boreholes = dict(zip(inside["location"], inside.geometry, strict=True))
    used = dict(zip(frames["parameters"]["name"], frames["parameters"]["value"], strict=True))
    outlines = records(frames["extents"])
    shown = Shown(source, frames, used, outlines, boreholes, samples.crs, own, _found(folder))
    return source_view(shown, words)


def _found(folder: str) -> findings.Found:
    names = present(folder, (*findings.LAYERS, findings.PROPOSALS))
    return {name: records(read(folder, name)) for name in names}


def _warnings(folder: str, words: Words, code: str | None = None) -> list[str]:
    rows = records(read(folder, "warnings"))
    return [it[f"note_{words.language}"] for it in rows if code in (None, it["code"])]


def _layers(result: Result) -> Iterator[dict[str, Any]]:
    """What to load, top first, in the language of the embedded legends."""
    words = Words(result)

    def item(name: str, title: str, group: Text | None = None, **rest: Any) -> dict[str, Any]:
        heading = words.say(group) if group else ""
        return {"name": name, "title": title, "group": heading, "shown": False, "raster": ""} | rest

    for name in drawing_order(result.layers):
        # These are there even when empty, so that a layout made now shows them when they are not.
        if len(result.layers[name]) or name in ("sources", *findings.LAYERS):
            yield item(name, words.title(name), shown=look_of(name).visible)
    for name, raster in result.rasters.items():
        yield item(
            name, words.say(raster.label), Text("Rasters", "Raster"), raster=f"rasters/{name}.tif"
        )
    for name, kind in pyogrio.list_layers(Path(str(result.folder)) / FILE):
        if kind is None and name != "layer_styles":
            yield item(name, words.title(name), Text("Tables", "Tabelle"))
