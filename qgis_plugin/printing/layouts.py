"""The plan of the site and the atlas of its sources. Their texts and arrows follow each run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.core import (
    QgsBearingUtils,
    QgsCsException,
    QgsLayoutItemMap,
    QgsLayoutObject,
    QgsPrintLayout,
    QgsProject,
    QgsProperty,
    QgsVectorLayer,
)

from ..canvas.overlay import COLOURS
from ..engine.child import EngineError
from ..language import tr
from ..project import groups
from ..project.references import layer_ids
from ..project.results.freshness import STALE_VARIABLE
from ..project.results.layers import is_result, result_layer
from ..project.settings import Settings
from .sheet import Sheet
from .views import INK, Status, number, print_views

PLAN, ATLAS = "plan", "atlas"
_HAS_FOOTER = "spatial_adr/has_footer"
_MAP = (10, 10, 204, 190)
_LEFT, _WIDTH = 217, 70
_RED = "#B3261E"
_SCALES = [m * 10**e for e in range(2, 7) for m in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5)]
# Top first. The ring of an open point must not hide its borehole's exceedance.
_ON_PLAN = (
    "compliance_wells receptors samples open_points site subareas buildings rivers landfill_cells "
    "hot_spots sources"
)
_ON_ATLAS = "compliance_wells samples extents site subareas buildings hot_spots sources"


def print_layouts(settings: Settings, statuses: Sequence[Status]) -> dict[str, QgsPrintLayout]:
    """Those that the project has are the user's, and are never made again."""
    project, manager = settings.project, settings.project.layoutManager()
    found = {it.customProperty(groups.ROLE): it for it in manager.printLayouts()}
    views = print_views(project, statuses)
    site = result_layer(project, "site")
    if site is None or "sources" not in views:
        raise EngineError(
            tr(
                "There are no results to print. Run first.",
                "Non ci sono risultati da stampare. Prima calcola.",
            )
        )
    for role, make in ((PLAN, _plan), (ATLAS, _atlas)):
        if role not in found and (role == PLAN or views["sources"].featureCount()):
            found[role] = layout = make(settings, site, views)
            layout.setCustomProperty(groups.ROLE, role)
            while manager.layoutByName(layout.name()) is not None:
                layout.setName(f"{layout.name()} +")
            manager.addLayout(layout)
    add_footers(project)
    return {role: found[role] for role in (PLAN, ATLAS) if role in found}


def add_footers(project: QgsProject) -> None:
    """The line on hidden rows, which earlier releases lacked. Once, so the user may delete it."""
    name, text = tr("Rows left out", "Righe escluse"), "[% @spatial_adr_left_out %]"
    for layout in project.layoutManager().printLayouts():
        page, is_ours = layout.pageCollection().page(0), layout.customProperty(groups.ROLE)
        if is_ours and page is not None and not layout.customProperty(_HAS_FOOTER):
            box = (8, page.rect().height() - 9.7, page.rect().width() - 16, 7)
            Sheet(layout).text(name, box, text, 8, is_bold=True, is_at_top=True, colour=_RED)
            layout.setCustomProperty(_HAS_FOOTER, 1)


def _plan(
    settings: Settings, site: QgsVectorLayer, views: Mapping[str, QgsVectorLayer]
) -> QgsPrintLayout:
    title = tr("Sources and their verdicts", "Sorgenti ed esito dell'analisi di rischio")
    sheet = Sheet.blank(settings.project, tr("AdR: plan of the site", "AdR: planimetria del sito"))
    view = _map(sheet, settings, site, _layers(settings.project, views, _ON_PLAN), 12)
    view.setScale(next((it for it in _SCALES if it >= view.scale()), view.scale()))
    flow, wind = (_of(site, "true", column) for column in ("flow_to_deg", "wind_from_deg"))
    _directions(sheet, view, flow, f"{wind} + 180 + {_north_deg(site)}", wind)
    verdict = tr("Verdict on the site", "Esito del sito")
    _title_block(sheet, view, title, f"{verdict}: [% @spatial_adr_verdict %]")
    return sheet.layout


def _atlas(
    settings: Settings, site: QgsVectorLayer, views: Mapping[str, QgsVectorLayer]
) -> QgsPrintLayout:
    name = tr("AdR: atlas of the sources", "AdR: atlante delle sorgenti")
    sheet = Sheet.blank(settings.project, name)
    atlas = sheet.layout.atlas()
    atlas.setCoverageLayer(views["sources"])
    atlas.setPageNameExpression('"source_id"')
    atlas.setFilenameExpression("regexp_replace(\"source_id\", '[^\\\\w-]', '_')")
    atlas.setEnabled(True)
    view = _map(sheet, settings, site, _layers(settings.project, views, _ON_ATLAS), 52)
    view.setAtlasDriven(True)
    view.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
    view.setAtlasMargin(0.9)
    view.dataDefinedProperties().setProperty(
        QgsLayoutObject.DataDefinedProperty.MapScale, QgsProperty.fromExpression(_round_scale())
    )
    own = "\"source_id\" = attribute(@atlas_feature, 'source_id') AND \"kind\" = '{}'"
    extents = views.get("extents", site)
    flow, wind = (_of(extents, own.format(kind), "bearing_deg") for kind in ("flow", "wind"))
    _directions(sheet, view, flow, wind, f"({wind} + 540 - ({_north_deg(site)})) % 360")
    _figures(sheet)
    title = tr(
        "Source {id}, {where}",
        "Sorgente {id}, {where}",
        id='[% "source_id" %]',
        where='[% represent_value("compartment") %]',
    )
    verdict = tr("Verdict on the source", "Esito della sorgente")
    _title_block(sheet, view, title, f'{verdict}: [% represent_value("status") %]')
    return sheet.layout


def _round_scale() -> str:
    """An expression: the first of the usual scales that holds the source and its rectangles."""
    box = "bounds(@atlas_geometry)"
    # A rectangle round the source, however turned, lies within twice its box's longer side.
    span = f"2 * max(bounds_width({box}), bounds_height({box}))"
    least = f"1000 * {span} / {min(_MAP[2:])}"
    scales = ", ".join(f"{scale:.0f}" for scale in _SCALES)
    return f"array_first(array_filter(array({scales}), @element >= {least}))"


def _map(
    sheet: Sheet,
    settings: Settings,
    site: QgsVectorLayer,
    results: Sequence[QgsVectorLayer],
    legend_top: float,
) -> QgsLayoutItemMap:
    """The results, over whatever base maps the user has ticked."""
    project, inputs = settings.project, layer_ids(settings.values)
    root = project.layerTreeRoot()
    base = [
        it
        for it in root.layerOrder()
        if it in root.checkedLayers()
        and not (is_result(it) or it.customProperty(groups.ROLE) or it.id() in inputs)
    ]
    view = sheet.map(tr("Map", "Mappa"), _MAP, [*results, *base], site)
    sheet.frame(tr("Frame", "Riquadro"), (_LEFT, 10, _WIDTH, 190))
    sheet.legend(tr("Legend", "Legenda"), (_LEFT, legend_top - 2, _WIDTH, 60), view, results[::-1])
    sheet.scale_bar(tr("Scale bar", "Barra di scala"), (14, 190, 50, 8), view)
    stale = tr("OUT OF DATE: RUN AGAIN", "NON AGGIORNATO: RICALCOLARE")
    text = f"[% if(@{STALE_VARIABLE} = '1', '{stale}', '') %]"
    look = {"is_bold": True, "is_centred": True, "colour": _RED}
    sheet.text(tr("Out of date", "Non aggiornato"), (10, 12, 204, 10), text, 16, **look)
    return view


def _layers(
    project: QgsProject, views: Mapping[str, QgsVectorLayer], names: str
) -> list[QgsVectorLayer]:
    found = (views[it] if it in views else result_layer(project, it) for it in names.split())
    return [layer for layer in found if layer is not None]


def _of(layer: QgsVectorLayer, test: str, column: str) -> str:
    """An expression for a number in the feature that passes `test`."""
    return f"aggregate('{layer.id()}', 'max', \"{column}\", {test})"


def _north_deg(site: QgsVectorLayer) -> float:
    """Of true north on the grid. A local grid is taken to point north."""
    if not site.crs().isValid():
        return 0.0
    try:
        context = QgsProject.instance().transformContext()
        return round(
            QgsBearingUtils.bearingTrueNorth(site.crs(), context, site.extent().center()), 2
        )
    except QgsCsException:
        return 0.0


def _directions(
    sheet: Sheet, view: QgsLayoutItemMap, flow_to: str, wind_to: str, wind_from: str
) -> None:
    """The bearings are expressions: the first two on the grid, the last from true north."""
    third = _WIDTH / 3
    north, flow, wind = tr("North", "Nord"), tr("Flow", "Falda"), tr("Wind", "Vento")
    boxes = [(_LEFT + third * (n + 0.5) - 6, 130, 12, 12) for n in range(3)]
    sheet.north(north, boxes[0], view, INK)
    sheet.arrow(flow, boxes[1], flow_to, COLOURS["flow"], view)
    sheet.arrow(wind, boxes[2], wind_to, COLOURS["wind"], view)
    to, since = tr("to", "verso"), tr("from", "da")
    unknown = tr("no direction", "direzione ignota")
    captions = {
        north: "",
        flow: f"[% coalesce('{to} ' || round({flow_to}) || '°', '{unknown}') %]",
        wind: f"[% coalesce('{since} ' || round({wind_from}) || '°', '{unknown}') %]",
    }
    for n, (name, caption) in enumerate(captions.items()):
        box, look = (_LEFT + third * n, 143, third, 8), {"is_centred": True, "is_at_top": True}
        sheet.text(
            tr("{name}: caption", "{name}: didascalia", name=name),
            box,
            f"{name}\n{caption}",
            7,
            **look,
        )


def _figures(sheet: Sheet) -> None:
    def size(column: str) -> str:
        return f"[% coalesce({number(column, 1)}, '–') %]"

    def risk(column: str) -> str:
        """Three figures, so that one just over its limit does not round to it."""
        power = f"floor(log10({column}))"
        short = f"{number(f'{column} / 10 ^ {power}', 2)} || 'E' || {power}"
        plain = number(column, f"max(0, 2 - {power})")
        cases = f"WHEN {column} = 0 THEN '0' WHEN {column} < 0.001 THEN {short}"
        return f"[% CASE WHEN {column} IS NULL THEN '–' {cases} ELSE {plain} END %]"

    rows = {
        tr("Area", "Area"): f"[% {number('area_m2', 0)} %] m²",
        "W × Sw": f"{size('flow_length_m')} × {size('flow_width_m')} m",
        "W' × Sw'": f"{size('wind_length_m')} × {size('wind_width_m')} m",
        tr("Depth", "Profondità"): f"{size('top_m')} – {size('bottom_m')} m",
        tr("To compliance, x", "Distanza dal POC, x"): f"{size('compliance_distance_m')} m",
        tr("Cancer risk", "Rischio cancerogeno"): risk("cancer_risk"),
        tr("Hazard index", "Indice di pericolo"): risk("hazard_index"),
        tr("Groundwater risk", "Rischio per la falda"): risk("groundwater_risk"),
    }
    sheet.frame(tr("Frame of the figures", "Riquadro dei valori"), (_LEFT, 10, _WIDTH, 40))
    for n, (title, value) in enumerate(rows.items()):
        top = 11.5 + 4.6 * n
        sheet.text(title, (_LEFT, top, 36, 4.6), title)
        sheet.text(f"{title} =", (_LEFT + 33, top, 37, 4.6), value, is_bold=True)


def _title_block(sheet: Sheet, view: QgsLayoutItemMap, title: str, verdict: str) -> None:
    of_map = f"map_get(item_variables('{view.id()}'), '{{}}')"
    crs = (
        f"coalesce(nullif({of_map.format('map_crs')}, ''), '{tr('local grid', 'griglia locale')}')"
    )
    scale = (
        f"{tr('Scale', 'Scala')} 1:[% {number(of_map.format('map_scale'), 0)} %] (A4) · [% {crs} %]"
    )
    day = f"[% format_date(to_date(@spatial_adr_date), '{tr('yyyy-MM-dd', 'dd/MM/yyyy')}') %]"
    by = tr("Drawn by:", "Redatto da:")
    cells = (
        (tr("Site", "Sito"), 12, "[% @spatial_adr_site %]", 10, True),
        (tr("Title", "Titolo"), 11, title, 9, True),
        (tr("Verdict", "Esito"), 6.5, verdict, 8, False),
        (tr("Scale", "Scala"), 6, scale, 7.5, False),
        (
            tr("Date", "Data"),
            6,
            tr("Calculated on {day}", "Calcolo del {day}", day=day),
            7.5,
            False,
        ),
        (tr("Author", "Autore"), 6.5, f"{by} [% @spatial_adr_author %]", 7.5, False),
    )
    top = 152.0
    for name, height, text, size, is_bold in cells:
        sheet.text(name, (_LEFT, top, _WIDTH, height), text, size, is_bold=is_bold, is_framed=True)
        top += height
