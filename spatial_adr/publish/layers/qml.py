"""A layer's look as a QGIS style, in the form that 3.22 writes and later versions read."""

from collections.abc import Mapping
from functools import partial

import pandas as pd

from spatial_adr.publish.layers.legend_rules import SOURCE_LAYERS, rule_renderer
from spatial_adr.publish.looks.palette import INK
from spatial_adr.publish.looks.symbols import Look, Symbol
from spatial_adr.publish.rows import Rows
from spatial_adr.publish.words import Words
from spatial_adr.publish.xml_nodes import Node, as_xml, child, node
from spatial_adr.results import CODES, COLUMNS

_SYMBOL_TYPES = {"Point": "marker", "LineString": "line", "Polygon": "fill"}
# QGIS's label placements: over the point, along the line, and level inside the polygon.
_PLACEMENTS = {"marker": 1, "line": 2, "fill": 4}


def layer_style(
    name: str, table: pd.DataFrame, geometry_type: str | None, look: Look, words: Words
) -> str:
    """Symbols, labels, field names and the words for codes. A table gets the last two."""
    root = node("qgis", version="3.22.0", styleCategories="Symbology|Labeling|Fields|Forms")
    if geometry_type is not None:
        kind = _SYMBOL_TYPES[geometry_type.removeprefix("Multi")]
        root.append(rule_renderer(name, Rows(table), look, words, partial(_symbol, kind)))
        if look.label in table:
            root.set("labelsEnabled", "1")
            root.append(_labels(name, kind, look))
    _add_fields(root, table, words)
    return as_xml(root)


def _symbol(kind: str, name: str, symbol: Symbol) -> Node:
    element = node("symbol", name=name, type=kind, alpha="1", clip_to_extent="1")
    fill = _colour(symbol.fill or "#000000", symbol.opacity if symbol.fill else 0)
    dashes = symbol.pattern if symbol.dash else "solid"
    outline = {"outline_color": _colour(symbol.stroke), "outline_width": symbol.width}
    if kind == "marker":
        _part(element, "SimpleMarker", name=symbol.shape, size=symbol.size, color=fill, **outline)
        if symbol.hatch:
            _part(element, "SimpleMarker", name="cross2", size=symbol.size / 2.5, **outline)
    elif kind == "fill":
        _part(element, "SimpleFill", color=fill, outline_style=dashes, **outline)
        if symbol.hatch:
            _part(
                element,
                "SimpleFill",
                color=_colour(INK, max(symbol.opacity, 0.25)),
                style="b_diagonal",
                outline_style="no",
            )
    else:
        stroke = _colour(symbol.stroke)
        _part(element, "SimpleLine", line_color=stroke, line_width=symbol.width, line_style=dashes)
        if symbol.arrow:
            size = 2.4 + 2.5 * symbol.width
            head = Symbol(symbol.stroke, symbol.stroke, 0, size=size, shape="filled_arrowhead")
            line = _part(element, "MarkerLine", placement="lastvertex", rotate=1)
            line.append(_only_if("$length > 0"))
            line.append(_symbol("marker", f"@{name}@1", head))
    return element


def _part(symbol: Node, kind: str, /, **properties: object) -> Node:
    layer = child(symbol, "layer", {"class": kind, "enabled": "1"})
    layer.append(_options(properties))
    return layer


def _only_if(expression: str) -> Node:
    """Switches a part of a symbol off. A line of no length has no direction to point in."""
    rule = _options({"active": "true", "expression": expression, "type": 3})
    rule.set("name", "enabled")
    properties = node("Option", type="Map", name="properties")
    properties.append(rule)
    holder = node("data_defined_properties")
    child(holder, "Option", type="Map").append(properties)
    return holder


def _options(values: Mapping[str, object]) -> Node:
    options = node("Option", type="Map")
    for name, value in values.items():
        child(options, "Option", name=name, value=str(value), type="QString")
    return options


def _colour(code: str, opacity: float = 1.0) -> str:
    return ",".join(map(str, (*bytes.fromhex(code[1:]), round(255 * opacity))))


def _labels(name: str, kind: str, look: Look) -> Node:
    labeling = node("labeling", type="simple")
    settings = child(labeling, "settings")
    is_main = name in (*SOURCE_LAYERS, "sites")
    expression = {
        "sites": 'concat("rank", \'. \', "name")',
        "subareas": "nullif(\"subarea_id\", 'site')",
        "head_contours": 'round("head_m", 3)',
    }.get(name, f'"{look.label}"')
    style = child(settings, "text-style", fieldName=expression, isExpression="1")
    style.attrib.update(
        {
            "fontFamily": "Arial",
            "fontSize": "11" if is_main else "7.5",
            "fontSizeUnit": "Point",
            "fontWeight": "75" if is_main else "50",
            "namedStyle": "Bold" if is_main else "",
            "textColor": _colour(look.symbol.stroke if kind == "line" else INK),
            "textOpacity": "1",
        }
    )
    buffer = {"bufferSize": "0.7", "bufferSizeUnits": "MM", "bufferColor": _colour("#FFFFFF")}
    child(style, "text-buffer", buffer, bufferDraw="1", bufferOpacity="0.85")
    # A point has one place for its label, so a borehole in three compartments is named once.
    place = {"quadOffset": "2", "xOffset": "1", "yOffset": "-0.6", "offsetUnits": "MM"}
    placement = child(settings, "placement", place if kind == "marker" else {})
    placement.attrib.update(
        {
            "placement": str(_PLACEMENTS[kind]),
            "placementFlags": "10",
            "priority": "9" if is_main else "4",
        }
    )
    child(settings, "rendering", drawLabels="1", obstacle="0")
    return labeling


def _add_fields(root: Node, table: pd.DataFrame, words: Words) -> None:
    aliases, forms = child(root, "aliases"), child(root, "fieldConfiguration")
    rows = Rows(table)
    for column in (it for it in table.columns.tolist() if it != "geometry"):
        is_paired = column.endswith(("_en", "_it")) and f"{column[:-3]}_en" in table
        alias = words.column(column) + (f" ({column[-2:]})" if is_paired else "")
        child(aliases, "alias", field=column, name=alias)
        if column in CODES and not COLUMNS[column].is_free:
            said = {words.code(column, str(c)): c for c in rows.distinct(column)}
            widget = child(child(forms, "field", name=column), "editWidget", type="ValueMap")
            config = child(child(widget, "config"), "Option", type="Map")
            config.append(_options(said))
            config[0].set("name", "map")
