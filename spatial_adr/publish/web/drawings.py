"""The page's cross-sections and charts through time, as SVG."""

from typing import Any

import numpy as np

from spatial_adr.publish.drawing.svg import svg_of
from spatial_adr.publish.figures import trends
from spatial_adr.publish.rows import tuples
from spatial_adr.publish.sections import Ground, section_drawing
from spatial_adr.publish.web.view import View
from spatial_adr.publish.words import Words
from spatial_adr.results.result import Result
from spatial_adr.text import phrase

_MOST_SECTIONS, _SECTIONS_OF_MANY, _MOST_CHARTS = 30, 5, 150
_SECTION_SIZE, _CHART_SIZE = (180.0, 26.0), (66.0, 36.0)


def sections(result: Result, view: View, words: Words) -> dict[str, dict[str, Any]]:
    """By source, what its card gains."""
    ground = Ground(result)
    ids = ground.source_ids
    drawn = ids if len(ids) <= _MOST_SECTIONS else ids[:_SECTIONS_OF_MANY]
    note = phrase(
        "Only the {count} worst sources have a cross-section here. QGIS draws that of any.",
        "Qui hanno una sezione solo le {count} sorgenti peggiori. In QGIS è disponibile per tutte.",
        count=len(drawn),
    )
    found: dict[str, dict[str, Any]] = {it: {"noSection": words.say(note)} for it in ids}
    for source_id in drawn:
        section = ground.through(source_id)
        found[source_id] = {
            "section": svg_of(section_drawing(section, words, *_SECTION_SIZE)),
            "trace": view.geojson(np.array([section.line]))[0],
        }
    return found


def trend_cards(result: Result, words: Words) -> list[dict[str, Any]]:
    """The worst first. Beyond the most that are drawn, a trend is told in words alone."""
    if "trends" not in result.tables:
        return []
    series = trends.worst_series(result, _MOST_CHARTS)
    charts = [svg_of(trends.trend_chart(it, words, _CHART_SIZE)) for it in series]
    return [
        {
            "location": row.location,
            "substance": words.substance(row.substance),
            "trend": row.trend,
            "trendName": words.code("trend", row.trend),
            "chart": charts[index] if index < len(charts) else None,
        }
        for index, row in enumerate(tuples(trends.ranked_trends(result)))
    ]
