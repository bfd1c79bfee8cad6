"""A whole job on a laptop's screen: own data, revise, save, move, reopen, run again and print.

With SPATIAL_ADR_SCREENS set to a folder, each screen is saved there as a picture.
"""

import math

import pytest
from driving import (
    EAST,
    NORTH,
    at,
    box,
    click,
    click_link,
    click_map,
    dialog_of,
    drag,
    draw,
    grab_vertex,
    idle,
    is_stale,
    look_at_origin,
    open_tab,
    page,
    pick,
    pixels_of,
    press_ok,
    problem,
    reopen,
    run,
    screen,
    table,
    texts,
    type_in,
    wait_until,
)
from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface

project = QgsProject.instance()
SCREEN = (1366, 768)


def write_survey(path, benzene="38,5"):
    """Made up: a grid of 5 by 4 boreholes, with lead in the topsoil and benzene under it."""
    lead, deep = {(1, 2): "2400", (1, 1): "1350"}, {(3, 1): benzene, (3, 2): "6,2"}
    lines = ["Sondaggio;Est;Nord;Da (m);A (m);Piombo (mg/kg);Benzene (mg/kg)"]
    for i in range(5):
        for j in range(4):
            place = f"S{4 * i + j + 1};{EAST - 100 + 50 * i};{NORTH - 75 + 50 * j}"
            lines.append(f"{place};0;1;{lead.get((i, j), '35')};<0,01")
            lines.append(f"{place};1,5;2,5;20;{deep.get((i, j), '<0,01')}")
    path.write_text("\n".join(lines), encoding="cp1252")


def bearing_drawn(image, arrow, colour):
    """An arrow's weight is towards its head."""
    east, south = map(sum, zip(*((x + 0.5, y + 0.5) for x, y in pixels_of(image, arrow, colour))))
    return math.degrees(math.atan2(east, -south)) % 360


def own_data(panel, folder):
    settings, data = panel.session.settings, open_tab(panel, "data")
    screen("01-empty")
    folder.mkdir()
    write_survey(folder / "analisi.csv")
    settings.set("inputs.samples", [{"$file": str(folder / "analisi.csv")}])
    click(panel.workspace.run)
    idle(panel)
    assert "Scegli il sistema di riferimento" in problem(panel)
    screen("02-no-crs")
    data.editors["crs"].picker.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
    pick(data.editors["land_use"].box, "industriale")
    idle(panel)
    assert not problem(panel)
    screen("03-boreholes")
    click(data.check)
    screen("04-columns", dialog := dialog_of(data))
    press_ok(dialog)
    look_at_origin()
    tab = draw(panel, "Confine del sito", box(-125, -100, 125, 100))
    for button, end in ((tab.flow, at(80, -60)), (tab.wind, at(90, 40))):
        click(button)
        idle(panel)
        drag(at(0, 0), end)
    editor = open_tab(panel, "parameters").editors["groundwater.depth_m"]
    type_in(editor, "-4")
    click(panel.workspace.run)
    idle(panel)
    assert "fuori dai limiti" in problem(panel)
    screen("05-bad-depth")
    type_in(editor, "4,5")
    run(panel)
    screen("06-results")


def decide(panel):
    results = open_tab(panel, "results")
    click_link(results.overview, results.overview.findings[0]["title"])
    dialog = dialog_of(results)
    dialog.reason.setPlainText("Sondaggio fermato dal substrato")
    screen("09-open-point", dialog)
    press_ok(dialog)
    look_at_origin()
    click(results.cell)
    click_map(at(-100, 25))
    dialog = dialog_of(results)
    dialog.reason.setPlainText("Scorie visibili in superficie")
    screen("09-cell", dialog)
    press_ok(dialog)


def revise(panel):
    tab = open_tab(panel, "drawing")
    pick(tab.what, "Sorgente nel suolo profondo")
    click(tab.reshape)
    screen("07-offer")
    click(panel.banner.action)
    idle(panel)
    look_at_origin()
    grab_vertex(at(75, 50))
    click_map(at(90, 62))
    idle(panel)
    assert is_stale(panel)
    screen("08-reshaped")
    click(tab.form)
    screen("09-form", dialog := dialog_of(tab))
    press_ok(dialog)
    decide(panel)
    folder = run(panel)
    assert "Sondaggio fermato dal substrato" in [
        row["reason"] for row in table(folder, "open_points")
    ]
    assert [row["method"] for row in table(folder, "sources")] == ["thiessen", "drawn"]
    results = panel.workspace.results
    pick(results.which, "DS1")
    idle(panel)
    screen("10-source")
    for index in range(1, results.view.page.count()):
        pick(results.view.page, results.view.page.itemText(index))
        QTest.qWait(100)  # Qt shows and hides scroll bars at its next layout.
        wait_until(lambda: not results.view.table.horizontalScrollBar().isVisible(), seconds=10)
        screen(f"11-table-{index}")


def test_a_whole_job(panel, tmp_path):
    window = iface.mainWindow()
    window.setFixedSize(*SCREEN)
    own_data(panel, tmp_path / "lavoro")
    revise(panel)
    assert panel.minimumSizeHint().width() <= panel.width() <= SCREEN[0] / 3
    assert panel.minimumSizeHint().height() <= panel.height()
    click(panel.workspace.results.print)
    QTest.qWait(200)
    for designer in iface.openLayoutDesigners():
        designer.window().setGeometry(0, 0, *SCREEN)
        screen("12-designer", designer.window())
        designer.close()
    assert project.write(str(tmp_path / "lavoro/Ex officina.qgz"))
    iface.newProject(False)
    moved = (tmp_path / "lavoro").rename(tmp_path / "archivio però")
    write_survey(moved / "analisi.csv", benzene="77")
    reopen(panel, moved / "Ex officina.qgz")
    assert is_stale(panel)
    screen("13-stale")
    assert 'line-through;">contaminato' in panel.workspace.results.overview.toHtml()
    atlas, plan = sorted(project.layoutManager().printLayouts(), key=lambda it: it.name())
    assert "NON AGGIORNATO: RICALCOLARE" in texts(plan)

    panel.session.settings.set("report.author", "Studio Esempio")
    folder = run(panel, "publish")
    screen("14-published")
    assert (folder / "report.docx").is_file()
    assert moved in folder.parents
    assert (
        max(row["maximum"] for row in table(folder, "concentrations") if row["source_id"] == "DS1")
        == 77
    )
    check_prints(plan, atlas, table(folder, "sources"))
    click(panel.workspace.results.print)
    for designer in iface.openLayoutDesigners():
        designer.close()
    assert len(project.layoutManager().printLayouts()) == 2
    panel.help.trigger()
    screen("17-help", dialog_of(panel))


def check_prints(plan, atlas, sources):
    """The flow was dragged 80 m east and 60 m south, and the wind 90 m east and 40 m north."""
    plan.refresh()
    said = texts(plan)
    assert {
        "Ex officina",
        "Esito del sito: non accettabile",
        "Falda\nverso 127°",
        "Vento\nda 246°",
    } <= set(said)
    assert "NON AGGIORNATO: RICALCOLARE" not in said
    image = page(plan, "15-plan")
    assert bearing_drawn(image, plan.itemById("Falda"), "#0072b2") == pytest.approx(127, abs=6)
    assert bearing_drawn(image, plan.itemById("Vento"), "#a04c87") == pytest.approx(66, abs=6)
    exceeding = pixels_of(image, plan.itemById("Mappa"), "#d55e00")
    assert {x > 0 for x, _ in exceeding} == {True, False}, "an open point hides those to the east"
    assert atlas.atlas().updateFeatures() == len(sources)
    atlas.atlas().beginRender()
    for index, source in enumerate(sources):
        atlas.atlas().seekTo(index)
        size = f"{source['flow_length_m']:.1f} × {source['flow_width_m']:.1f} m".replace(".", ",")
        assert size in texts(atlas)
        assert round(atlas.itemById("Mappa").scale()) in (1000, 1250, 1500)
        assert "Redatto da: Studio Esempio" in texts(atlas)
        image = page(atlas, f"16-atlas-{index}")
        assert len(pixels_of(image, atlas.itemById("Mappa"), "#0072b2")) > 500, "no W and Sw"
    atlas.atlas().endRender()
    assert not any("[%" in text for text in (*said, *texts(atlas)))
