"""All that the page's script is told of a result."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import pandas as pd
from geopandas import GeoDataFrame

from spatial_adr.project.parameters import Parameters
from spatial_adr.publish.looks import palette
from spatial_adr.publish.looks.dimensions import COMPLIANCE, TRACE
from spatial_adr.publish.looks.layers import drawing_order, look_of
from spatial_adr.publish.looks.palette import Scale
from spatial_adr.publish.web.boreholes import borehole_data
from spatial_adr.publish.web.cards import source_cards
from spatial_adr.publish.web.drawings import sections, trend_cards
from spatial_adr.publish.web.evidence import exceedances_set_aside, point_cards, well_cards
from spatial_adr.publish.web.grounds import grounds
from spatial_adr.publish.web.layers import layer_data, plain
from spatial_adr.publish.web.phrases import PHRASES
from spatial_adr.publish.web.view import View
from spatial_adr.publish.words import Words
from spatial_adr.results import CODES
from spatial_adr.results.result import Result
from spatial_adr.text import phrase
from spatial_adr.version import __version__

_PROBABILITY = Scale((0.05, 0.25, 0.5, 0.95), palette.RAMP)


def page_content(result: Result, is_public: bool) -> dict[str, Any]:
    words, site = Words(result), result.layers["site"].iloc[0]
    view = View(result.crs, site.geometry.centroid)
    results, legal = result.tables["results"], site.get("legal_status")
    drawn = {} if is_public else sections(result, view, words)
    return {
        "title": site["name"],
        "status": result.status,
        "legalStatus": words.cell("legal_status", legal) if isinstance(legal, str) else None,
        "grounds": grounds(result, words, is_public),
        "footer": f"spatial_adr {__version__} · {result.project.profile}",
        "language": words.language,
        "isPublic": is_public,
        "isLocal": result.crs is None,
        "origin": view.origin.tolist(),
        "say": {name: words.say(text) for name, text in PHRASES.items()},
        "statuses": {code: words.say(text) for code, text in CODES["status"].items()},
        "colours": {
            **palette.STATUS,
            "ink": palette.INK,
            "none": palette.NO_DATA,
            "hot_spot": palette.HOT_SPOT,
        },
        "compartments": _compartments(result, words),
        "arrows": _arrows(site, result.north_deg),
        "modes": _modes(result, words),
        "complianceSymbol": asdict(COMPLIANCE),
        "traceSymbol": asdict(TRACE),
        "ratioScale": _scale(palette.ratio_scale(), words),
        "sources": [it | drawn.get(it["id"], {}) for it in source_cards(result, words, is_public)],
        "trends": [] if is_public else trend_cards(result, words),
        "layers": [layer_data(*it, view, words) for it in _layers(result, is_public)],
        "points": point_cards(result, words, is_public),
        "wells": [] if is_public else well_cards(result, words),
        "setAside": {} if is_public else exceedances_set_aside(result, words),
        "boreholes": None if is_public or results.empty else borehole_data(results, words),
        # Surfaces are drawn through the samples, and warnings name them.
        "surfaces": [] if is_public else _surfaces(result, view, words),
        "warnings": [] if is_public else [words.say(notice.text) for notice in result.notices],
        "years": _years(result.tables.get("landfill_years"), words),
        "basemap": _basemap(result, view),
    }


def _layers(result: Result, is_public: bool) -> Iterator[tuple[str, GeoDataFrame]]:
    for name in drawing_order(result.layers):
        layer = result.layers[name]
        if is_public and name in ("site", "subareas"):
            # These may be a compliance well's own result over its limit.
            layer = layer.drop(columns=["groundwater_risk", "worst_ratio"])
        if len(layer) and (look_of(name).public or not is_public):
            yield name, layer


def _compartments(result: Result, words: Words) -> dict[str, str]:
    present = {*result.layers["samples"]["compartment"].unique(), *result.sources["compartment"]}
    return {
        code: words.code("compartment", code) for code in CODES["compartment"] if code in present
    }


def _arrows(site: pd.Series, north_deg: float) -> list[dict[str, Any]]:
    """Where flow and wind go to, from true north, which is up in the page."""
    towards = {"flow": site["flow_to_deg"] - north_deg, "wind": site["wind_from_deg"] + 180}
    colours = {"flow": palette.FLOW, "wind": palette.WIND}
    return [
        {"kind": kind, "bearing": None if pd.isna(to) else to % 360, "colour": colours[kind]}
        for kind, to in towards.items()
    ]


def _modes(result: Result, words: Words) -> dict[str, Any]:
    """The figures that sources can be coloured by."""
    parameters = Parameters.of(result.project)
    scales = {
        "cancer_risk": palette.ratio_scale(parameters["options.acceptable_cancer_risk"]),
        "hazard_index": palette.ratio_scale(parameters["options.acceptable_hazard_index"]),
        "groundwater_risk": palette.ratio_scale(),
    }
    for name, scale in {
        "river_risk": palette.ratio_scale(),
        "failure_probability": _PROBABILITY,
    }.items():
        if name in result.sources and result.sources[name].notna().any():
            scales[name] = scale
    modes = {name: {"title": words.column(name), **_scale(s, words)} for name, s in scales.items()}
    modes["cancer_risk"]["note"] = words.say(
        phrase(
            "sum of all substances; the limit is {each} for one and {total} in all",
            "somma delle sostanze; il limite è {each} per ognuna e {total} in totale",
            each=words.number(parameters["options.acceptable_cancer_risk"]),
            total=words.number(parameters["options.acceptable_total_cancer_risk"]),
        )
    )
    return modes


def _scale(scale: Scale, words: Words) -> dict[str, Any]:
    return {"breaks": scale.breaks, "colours": scale.colours, "labels": scale.spans(words.number)}


def _surfaces(result: Result, view: View, words: Words) -> list[dict[str, Any]]:
    """The years of one quantity are one surface, with one scale, that follows the slider."""
    if not result.rasters:
        return []
    from spatial_adr.publish.web.images import Surfaces

    series: dict[object, list[Any]] = {}
    for name, raster in result.rasters.items():
        key = (raster.quantity, raster.substance) if "year" in raster.tags else name
        series.setdefault(key, []).append(raster)
    surfaces, drawn = [], Surfaces(view)
    for rasters in series.values():
        main = max(rasters, key=lambda raster: raster.values[raster.values > 0].sum())
        scale = palette.raster_scale(main)
        images = [{"year": r.tags.get("year"), **drawn.image(r, scale)} for r in rasters]
        about = {"title": words.say(main.label), "unit": main.unit, "compartment": main.compartment}
        limit = main.tags.get("limit")
        about["limit"] = words.number(limit) if limit else None
        surfaces.append({**about, **_scale(scale, words), "images": images})
    return surfaces


def _years(table: pd.DataFrame | None, words: Words) -> dict[str, Any] | None:
    if table is None or table.empty:
        return None
    figures = table.select_dtypes("number").drop(columns="year").dropna(axis=1, how="all")
    series = [
        {"title": words.column(name), "values": plain(c), "said": [words.number(v) for v in c]}
        for name, c in figures.items()
    ]
    return {"years": plain(table["year"]), "series": series}


def _basemap(result: Result, view: View) -> dict[str, Any]:
    outputs = result.project.outputs
    if result.crs is None:
        if outputs.basemap_file or outputs.basemap_url:
            result.notices.warn(
                "local_basemap",
                "A local grid has no place on the globe, so the web map has no basemap.",
                "Una griglia locale non è georiferita: la mappa web non ha sfondo.",
            )
        return {}
    basemap: dict[str, Any] = {"tiles": outputs.basemap_url, "credit": outputs.basemap_credit}
    if outputs.basemap_file:
        from spatial_adr.publish.web.images import basemap_image

        site = tuple(result.layers["site"].total_bounds)
        basemap["image"] = basemap_image(outputs.basemap_file, view, site)
    return basemap
