"""Second views of the sources, hot spots, extents and boreholes, styled for a short legend.

In an atlas each shows only what belongs to the page's source.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from qgis.core import (
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProject,
    QgsRuleBasedLabeling,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from .. import compat
from ..canvas.overlay import COLOURS
from ..language import language, tr
from ..project import groups
from ..project.drawings.looks import label_settings
from ..project.layer_files import unfiltered
from ..project.results.layers import FOR_PRINT, result_layer

Status = Mapping[str, str]
"""code, label and colour, worst first."""
Rule = tuple[str, str, QgsSymbol]
"""The label, the filter and the symbol."""

INK = "#22303C"
_IN_WATER = "= 'groundwater'"


def print_views(project: QgsProject, statuses: Sequence[Status]) -> dict[str, QgsVectorLayer]:
    """By the result's name. Those that the project already has are left as they are."""
    views = {}
    dressers = {
        "samples": _samples,
        "extents": _extents,
        "hot_spots": _hot_spots,
        "sources": _sources,
    }
    for name, dress in dressers.items():
        view, result = result_layer(project, name, for_print=True), result_layer(project, name)
        if view is None and result is not None:
            view = unfiltered(result)
            view.setCustomProperty(FOR_PRINT, True)
            dress(view, statuses)
            view.setLabelsEnabled(view.labeling() is not None)
            groups.add(project, groups.group(project, groups.PRINT), view, shown=False)
            groups.group(project, groups.PRINT).setExpanded(False)
        if view is not None:
            views[name] = view
    return views


def number(expression: str, decimals: int | str) -> str:
    """An expression for its text, with the language's marks."""
    return f"format_number({expression}, {decimals}, '{language()}')"


def _of_page(column: str) -> str:
    return f"(@atlas_feature IS NULL OR \"{column}\" = attribute(@atlas_feature, '{column}'))"


def _set_rules(layer: QgsVectorLayer, rules: Sequence[Rule], scope: str, order: str = "") -> None:
    """With `order`, the higher it is the later a feature is drawn."""
    root = QgsRuleBasedRenderer.Rule(None)
    for title, test, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, f"{test} AND {scope}", title))
    renderer = QgsRuleBasedRenderer(root)
    if order:
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(order)]))
        renderer.setOrderByEnabled(True)
    layer.setRenderer(renderer)


def _sources(layer: QgsVectorLayer, statuses: Sequence[Status]) -> None:
    ranks = " ".join(f"WHEN \"status\" = '{it['code']}' THEN {-n}" for n, it in enumerate(statuses))
    _set_rules(layer, list(_source_rules(statuses)), _of_page("source_id"), f"CASE {ranks} END")
    names = label_settings('"source_id"', INK, 11)
    names.placement, names.priority = compat.LabelPlacement.Horizontal, 9
    layer.setLabeling(QgsVectorLayerSimpleLabeling(names))


def _source_rules(statuses: Sequence[Status]) -> Iterator[Rule]:
    """A plume lies under sources in soil, and two fills would mix into a colour of neither."""
    places = {
        tr("In soil", "Nel terreno"): "IN ('surface_soil', 'deep_soil')",
        tr("In groundwater", "In falda"): _IN_WATER,
        tr("Gas or air", "Gas o aria"): "= 'air'",
        tr("Landfill", "Discarica"): "= 'landfill'",
    }
    for where, compartments in places.items():
        for status in statuses:
            is_water = compartments == _IN_WATER
            fill = QColor(status["colour"])
            fill.setAlphaF(0.15 if is_water else 0.6)
            symbol = QgsFillSymbol.createSimple(
                {
                    "outline_color": status["colour"] if is_water else INK,
                    "outline_style": "dash" if is_water else "solid",
                    "outline_width": "0.8" if is_water else "0.4",
                }
            )
            symbol.setColor(fill)
            test = f'"status" = \'{status["code"]}\' AND "compartment" {compartments}'
            yield f"{where}: {status['label']}", test, symbol


def _hot_spots(layer: QgsVectorLayer, statuses: Sequence[Status]) -> None:
    colour = COLOURS["hot_spot"]
    look = {"style": "f_diagonal", "color": colour, "outline_color": colour, "outline_width": "0.4"}
    _set_rules(
        layer, [(layer.name(), "TRUE", QgsFillSymbol.createSimple(look))], _of_page("source_id")
    )
    layer.setLabeling(None)


def _samples(layer: QgsVectorLayer, statuses: Sequence[Status]) -> None:
    def marker(colour: str, size: float, shape: str = "circle") -> QgsSymbol:
        style = {"name": shape, "color": colour, "size": str(size), "outline_color": INK}
        return QgsMarkerSymbol.createSimple(style)

    rules = [
        (tr("Above a limit", "Supera una CSC"), '"exceeds"', marker(statuses[0]["colour"], 2.2)),
        (tr("Within the limits", "Conforme alle CSC"), 'NOT "exceeds"', marker("#FFFFFF", 1.5)),
        (
            tr("No usable result", "Nessun risultato utilizzabile"),
            '"exceeds" IS NULL',
            marker("#B4BAC0", 1.6, "square"),
        ),
    ]
    _set_rules(layer, rules, _of_page("compartment"), 'if("exceeds", 1, 0)')
    if layer.labeling() is not None:
        # The names of subareas and sources then keep off the boreholes.
        names = layer.labeling().settings()
        names.obstacleSettings().setIsObstacle(True)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(names))


def _extents(layer: QgsVectorLayer, statuses: Sequence[Status]) -> None:
    def line(kind: str, style: str) -> tuple[str, QgsSymbol]:
        look = {"line_color": COLOURS[kind], "line_width": "0.5", "line_style": style}
        return f"\"kind\" = '{kind}'", QgsLineSymbol.createSimple(look)

    rules = [
        (tr("Along the flow (W × Sw)", "Secondo la falda (W × Sw)"), *line("flow", "solid")),
        (tr("Along the wind (W' × Sw')", "Secondo il vento (W' × Sw')"), *line("wind", "dash")),
        (tr("To compliance (x)", "Al punto di conformità (x)"), *line("compliance", "dot")),
    ]
    _set_rules(layer, rules, _of_page("source_id"))
    root = QgsRuleBasedLabeling.Rule(None)
    # A rectangle's first and third sides lie along its bearing.
    for kind, symbol, column, side in (
        ("flow", "W", "length_m", 1),
        ("flow", "Sw", "width_m", 2),
        ("wind", "W''", "length_m", 3),
        ("wind", "Sw''", "width_m", 4),
        ("compliance", "x", "length_m", 1),
    ):
        text = label_settings(f"'{symbol} = ' || {number(column, 1)} || ' m'", COLOURS[kind], 9)
        text.placement, text.priority, text.displayAll = compat.LabelPlacement.Line, 10, True
        text.dist = 0.8
        text.obstacleSettings().setIsObstacle(False)  # Or a borehole near a side loses its name.
        text.geometryGeneratorEnabled = True
        text.geometryGeneratorType = compat.GeometryType.LineGeometry
        text.geometryGenerator = (
            f"make_line(point_n($geometry, {side}), point_n($geometry, {side + 1}))"
        )
        test = f'"kind" = \'{kind}\' AND "length_m" > 0 AND {_of_page("source_id")}'
        root.appendChild(QgsRuleBasedLabeling.Rule(text, 0, 0, test))
    layer.setLabeling(QgsRuleBasedLabeling(root))
