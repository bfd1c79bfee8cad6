"""Work QGIS with mouse and keyboard events."""

import math
import os
import sqlite3
import subprocess
import time
from contextlib import closing
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QEvent, QPointF, Qt
from qgis.PyQt.QtGui import QColor, QMouseEvent, QTextCursor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDialogButtonBox
from qgis.utils import iface
from spatial_adr_qgis.engine.environment import child_environment

ROOT = Path(__file__).resolve().parents[3]
CASES = ROOT / "tests/cases"
LEFT, RIGHT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.NoButton
EAST, NORTH = 500_000, 5_000_000
"""On the central meridian of EPSG:32632, where grid north is true north."""


def wait_until(condition, explain=lambda: "", seconds=300):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"still waiting: {explain()}"
        QApplication.processEvents()
        time.sleep(0.002)


def idle(panel):
    def is_idle():
        QTest.qWait(20)
        is_paused = panel.workspace is not None and panel.workspace.drawing.live.pause.isActive()
        engines = (panel.session.warm, panel.session.patient)
        return panel.session.task is None and all(it.is_idle for it in engines) and not is_paused

    wait_until(lambda: is_idle() and is_idle())


def click(widget):
    assert widget.isVisible()
    assert widget.isEnabled()
    QTest.mouseClick(widget, LEFT)


def open_tab(panel, name):
    tabs, tab = panel.workspace.tabs, getattr(panel.workspace, name)
    QTest.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(tabs.indexOf(tab)).center())
    return tab


def type_in(editor, text):
    editor.line.selectAll()
    QTest.keyClick(editor.line, Qt.Key.Key_Delete)
    QTest.keyClicks(editor.line, text)
    editor.line.editingFinished.emit()


def pick(box, text):
    """Choose an item of a combo box from its open list."""
    box.showPopup()
    index = box.findText(text)
    assert index >= 0, [box.itemText(n) for n in range(box.count())]
    box.view().setCurrentIndex(box.model().index(index, 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)
    assert box.currentText() == text


def unfold(widget):
    for box in widget.findChildren(QgsCollapsibleGroupBoxBasic):
        box.setCollapsed(False)


def dialog_of(widget):
    def shown():
        return [dialog for dialog in widget.findChildren(QDialog) if dialog.isVisible()]

    wait_until(shown, seconds=60)
    return shown()[-1]


def press_ok(dialog):
    click(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok))


def run(panel, button="run"):
    """Press the button, and give the folder of the results."""
    from spatial_adr_qgis.project.results.layers import loaded_folder

    click(getattr(panel.workspace, button))
    idle(panel)
    assert not problem(panel), problem(panel)
    return loaded_folder(QgsProject.instance())


def message(panel):
    return panel.banner.text.toPlainText() if panel.banner.isVisible() else ""


def problem(panel):
    return message(panel) if panel.banner.is_warning else ""


def is_pointed_at(panel, editor):
    QTest.qWait(100)
    return not editor.visibleRegion().isEmpty() and editor.isAncestorOf(panel.focusWidget())


def is_stale(panel):
    """Once a changed file has been noticed, and the inputs compared."""
    panel.session.watch.poll()
    QTest.qWait(300)
    wait_until(lambda: not panel.session.freshness._soon.isActive())
    return panel.workspace.stale.isVisible()


def delineate(panel, what):
    tab = open_tab(panel, "drawing")
    tab.delineate.menu().actions()[["subareas", "sources"].index(what)].trigger()
    idle(panel)
    assert not problem(panel), problem(panel)
    return panel.session.settings.layer(f"inputs.{what}")


def draw(panel, what, corners):
    tab = open_tab(panel, "drawing")
    pick(tab.what, what)
    click(tab.draw)
    draw_polygon(corners)
    idle(panel)
    return tab


def column(layer, name):
    return sorted(feature[name] for feature in layer.getFeatures())


def write_lab(path, benzene=12):
    """The boreholes of `small_site`, as a laboratory's table."""
    rows = (("S1", -20, benzene), ("S2", 20, 4), ("S3", 100, 0.01))
    lines = [f"{name},{EAST + east},{NORTH},0,1,{value}" for name, east, value in rows]
    path.write_text("\n".join(["location,x,y,top_m,bottom_m,Benzene (mg/kg)", *lines]))
    return path


def site_from_file(panel, folder):
    """`small_site`, with nothing in memory: a table, and a drawn boundary."""
    folder.mkdir(exist_ok=True)
    samples = [{"$file": str(write_lab(folder / "lab.csv"))}]
    values = {"crs": "EPSG:32632", "land_use": "industrial", "inputs.samples": samples}
    panel.session.settings.replace(values)
    idle(panel)
    look_at_origin()
    draw(panel, "Site boundary", box(-150, -150, 150, 150))


def reopen(panel, path):
    iface.newProject(False)
    assert QgsProject.instance().read(str(path))
    idle(panel)


def look_at_origin(metres=160):
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
    QTest.qWait(50)
    view = QgsRectangle(EAST - metres, NORTH - metres, EAST + metres, NORTH + metres)
    iface.mapCanvas().setExtent(view)
    iface.mapCanvas().refresh()
    iface.mapCanvas().waitWhileRendering()


def mouse(kind, xy, button=NONE, held=NONE):
    canvas = iface.mapCanvas()
    pixel = canvas.getCoordinateTransform().transform(QgsPointXY(*xy))
    place = QPointF(round(pixel.x()), round(pixel.y()))
    event = QMouseEvent(kind, place, button, held, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(canvas.viewport(), event)


def click_map(xy, button=LEFT):
    mouse(QEvent.Type.MouseMove, xy)
    mouse(QEvent.Type.MouseButtonPress, xy, button, button)
    mouse(QEvent.Type.MouseButtonRelease, xy, button)


def grab_vertex(xy):
    """The vertex tool indexes the layer in the background once the mouse is over it."""
    mouse(QEvent.Type.MouseMove, xy)
    locator = iface.mapCanvas().snappingUtils().locatorForLayer(iface.activeLayer())
    wait_until(lambda: not locator.isIndexing())
    QTest.qWait(50)
    click_map(xy)


def draw_polygon(corners):
    for corner in corners:
        click_map(corner)
    click_map(corners[-1], RIGHT)


def drag(start, end):
    mouse(QEvent.Type.MouseButtonPress, start, LEFT, LEFT)
    mouse(QEvent.Type.MouseMove, end, held=LEFT)
    mouse(QEvent.Type.MouseButtonRelease, end, LEFT)


def at(east, north):
    return EAST + east, NORTH + north


def towards(bearing, metres):
    return at(metres * math.sin(math.radians(bearing)), metres * math.cos(math.radians(bearing)))


def box(west, south, east, north):
    return [at(west, south), at(east, south), at(east, north), at(west, north)]


def memory_layer(name, definition, rows):
    """Each row is a point, a list of corners or None, and then the attributes."""
    layer = QgsVectorLayer(definition, name, "memory")
    for shape, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(attributes)
        if isinstance(shape, list):
            feature.setGeometry(QgsGeometry.fromPolygonXY([[QgsPointXY(*xy) for xy in shape]]))
        elif shape:
            feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*shape)))
        assert layer.dataProvider().addFeature(feature)
    layer.updateExtents()
    return QgsProject.instance().addMapLayer(layer)


def small_site(panel):
    """Made up: a square of 300 m, and benzene at three boreholes, of which S3 is clean."""
    fields = "location:string&field=top_m:double&field=bottom_m:double&field=Benzene (mg/kg):double"
    rows = [
        (at(-20, 0), "S1", 0, 1, 12),
        (at(20, 0), "S2", 0, 1, 4),
        (at(100, 0), "S3", 0, 1, 0.01),
    ]
    samples = memory_layer("boreholes", f"Point?crs=EPSG:32632&field={fields}", rows)
    memory_layer("boundary", "Polygon?crs=EPSG:32632", [(box(-150, -150, 150, 150),)])
    look_at_origin()
    data = open_tab(panel, "data")
    pick(first_layer_box(data.editors["inputs.samples"]).box, "boreholes")
    pick(data.editors["inputs.site"].box, "boundary")
    pick(data.editors["land_use"].box, data.editors["land_use"].box.itemText(3))
    assert panel.session.settings.values["land_use"] == "industrial"
    idle(panel)
    look_at_origin()
    return samples


def first_layer_box(editor):
    return next(iter(editor.rows.values()))[0]


def table(folder, name):
    """The rows of a table of results.gpkg, read by neither the plugin nor the engine."""
    with closing(sqlite3.connect(Path(folder) / "results.gpkg")) as database:
        database.row_factory = sqlite3.Row
        return [dict(row) for row in database.execute(f'SELECT * FROM "{name}"')]


def command_line(*arguments):
    command = [os.environ["SPATIAL_ADR_PYTHON"], "-m", "spatial_adr", *map(str, arguments)]
    done = subprocess.run(command, env=child_environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def figures(view):
    """The view's summary, as label and value."""
    return {row[0]: row[-1] for section in view.source["summary"] for row in section["rows"]}


def screen(name, widget=None):
    """Save a picture of the window, if SPATIAL_ADR_SCREENS names a folder for it."""
    if folder := os.environ.get("SPATIAL_ADR_SCREENS"):
        QTest.qWait(400)
        iface.mapCanvas().waitWhileRendering()
        (widget or iface.mainWindow()).grab().save(str(Path(folder) / f"{name}.png"))


def texts(layout):
    return [it.currentText() for it in layout.items() if isinstance(it, QgsLayoutItemLabel)]


def page(layout, name):
    """As printed. It is saved like a screen."""
    image = QgsLayoutExporter(layout).renderPageToImage(0, dpi=120)
    if folder := os.environ.get("SPATIAL_ADR_SCREENS"):
        image.save(str(Path(folder) / f"{name}.png"))
    return image


def pixels_of(image, item, colour):
    """Those of that colour inside a layout's item, from its centre."""
    scale, area = image.width() / 297, item.sceneBoundingRect()
    xs = range(round(area.left() * scale), round(area.right() * scale))
    ys = range(round(area.top() * scale), round(area.bottom() * scale))
    wanted, centre = QColor(colour).rgb(), area.center() * scale
    return [(x - centre.x(), y - centre.y()) for x in xs for y in ys if image.pixel(x, y) == wanted]


def click_link(page, words):
    page.moveCursor(QTextCursor.MoveOperation.Start)
    assert page.find(words), page.toPlainText()
    cursor = page.textCursor()
    cursor.setPosition(cursor.selectionStart() + 2)
    page.setTextCursor(cursor)
    QTest.mouseClick(page.viewport(), LEFT, pos=page.cursorRect().center())
