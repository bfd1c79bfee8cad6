"""Each compartment's cells and sources, with the exceeding values beside the boreholes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from heapq import heappop, heappush
from itertools import islice

import numpy as np
import pandas as pd
import shapely
from shapely.geometry.base import BaseGeometry

from spatial_adr.publish.drawing.lettering import Font
from spatial_adr.publish.drawing.names import Callout, Name, within
from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.drawing.plan import Plan
from spatial_adr.publish.figures import subjects
from spatial_adr.publish.looks.palette import FLOW
from spatial_adr.publish.looks.symbols import Symbol
from spatial_adr.publish.rows import Rows
from spatial_adr.publish.sheets.page import BODY, Sheet, plan_of, sheet_of
from spatial_adr.publish.sheets.survey import site_with
from spatial_adr.publish.sheets.tables import Table
from spatial_adr.publish.sheets.value_boxes import callouts, exceedances, unit_of
from spatial_adr.publish.stated import precise
from spatial_adr.publish.words import Words, capital
from spatial_adr.results.result import Result
from spatial_adr.survey.screening.compartments import COMPARTMENTS
from spatial_adr.text import Text, phrase

_MOST_BOXES, _MOST_BOXES_A_SHEET, _MOST_DETAILS = 600, 60, 8
_MOST_AMONG_BOXES = 300
"""With more locations on a sheet, boxes find no room between them."""
_MOST_COVERED = 0.3
_DETAIL_MARGIN = 45.0
_ROOM_A_BOX, _ROOM_A_SOURCE = 600, 8000
"""In mm²."""
_DETAIL = Symbol(None, FLOW, 0.35, dash=True)
_CELLS = Text(
    "A cell in a source has the colour of its own worst result over the source's clean-up "
    "objective. The verdict is by source, on its representative concentrations.",
    "Nelle sorgenti, ogni cella ha il colore del proprio risultato peggiore rapportato "
    "all'obiettivo di bonifica. L'esito è per sorgente, sulle concentrazioni rappresentative.",
)
_IN_SOIL = Text(
    "The boxes have the results above the legal limits (CSC), with their depth.",
    "Nei riquadri, i superamenti delle CSC con la profondità dal p.c.",
)
_IN_WATER = Text(
    "The boxes have each substance's highest result above its legal limit (CSC), with its date.",
    "Nei riquadri, il massimo superamento delle CSC di ogni sostanza, con la data.",
)
_ON_DETAILS = Text(
    "The values are on the details, which follow this sheet.",
    "I valori sono nelle tavole di dettaglio, che seguono.",
)
_ANY_SOIL = Text("soil of any depth", "nei terreni, a qualsiasi profondità,")
Drawn = tuple[Plan, Drawing]


def compartment_sheets(result: Result, words: Words) -> Iterator[Sheet]:
    present = {*result.layers["samples"]["compartment"], *result.sources["compartment"]}
    present |= {"groundwater"} if len(result.tables.get("compliance_results", ())) else set()
    for compartment in (it for it in COMPARTMENTS if it in present):
        yield from _Compartment(result, words, compartment).sheets()


class _Compartment:
    def __init__(self, result: Result, words: Words, compartment: str) -> None:
        self.result, self.words, self.compartment = result, words, compartment
        self.rows = exceedances(result, compartment)
        self.boxes = callouts(result, words, compartment, self.rows, _MOST_BOXES)
        self.boxed = len(self.boxes)
        self.samples = subjects.rows_of(result, "samples", compartment=compartment)
        self.limits = self._limits()

    def sheets(self) -> Iterator[Sheet]:
        """One, if the boxes fit on it. Else it shows where the details are that have them."""
        wells = self.result.layers["compliance_wells"].geometry
        around = site_with(self.result, wells if self.compartment == "groundwater" else wells[:0])
        what = Text("sources and exceedances", "sorgenti e superamenti delle CSC")
        if whole := self._fitted(around, self.boxes):
            self.boxed -= len(whole[0].unplaced)
            yield self._sheet(what, *whole)
            return
        details = sorted(
            islice(self._details(), _MOST_DETAILS), key=lambda it: -it[0][0].window.centroid.y
        )
        self.boxed = sum(len(boxes) - len(drawn[0].unplaced) for drawn, boxes in details)
        self._show(plan := plan_of(self.result, self.words, around))
        for number, (_, boxes) in enumerate(details, 1):
            self._mark(plan, boxes, number)
        yield self._sheet(what, plan, plan.drawn(), has_boxes=False)
        for number, (drawn, _) in enumerate(details, 1):
            what = phrase("detail {n}", "dettaglio {n}", n=number)
            yield self._sheet(what, *drawn)

    def _show(self, plan: Plan) -> None:
        subjects.show_directions(plan)
        subjects.show_compartment(plan, self.compartment)

    def _spare(self, plan: Plan, boxes: Sequence[Callout]) -> None:
        """Boxes keep off a source, unless it is so large that their leaders would be long."""
        layer = subjects.rows_of(self.result, "sources", compartment=self.compartment)
        sources = shapely.transform(layer["geometry"], plan.on_paper)
        sources = shapely.intersection(sources, shapely.box(0, 0, *BODY))
        points = shapely.points(plan.on_paper(np.reshape([it.xy for it in boxes], (-1, 2))))
        counts = shapely.intersects(sources[:, None], points).sum(axis=1)
        is_large = shapely.area(sources) > np.maximum(_ROOM_A_BOX * counts, _ROOM_A_SOURCE)
        spared = np.where(is_large, shapely.boundary(sources), sources)
        plan.space.spare(shapely.buffer(spared, 3, quad_segs=2))

    def _fitted(
        self, around: BaseGeometry, boxes: Sequence[Callout], **options: float
    ) -> Drawn | None:
        covered = sum(it.box.width * it.box.height for it in boxes) / np.prod(BODY)
        if len(boxes) > _MOST_BOXES_A_SHEET or covered > _MOST_COVERED:
            return None
        for _ in range(2):
            plan = plan_of(self.result, self.words, around, BODY, **options)
            if len(boxes) > 1 and len(plan.in_view(self.samples)) > _MOST_AMONG_BOXES:
                break
            self._show(plan)
            self._spare(plan, boxes)
            if len(boxes) < len(self.boxes):
                self._outline(plan, boxes)
            drawing = plan.drawn(boxes)
            if not plan.unplaced or len(boxes) == 1:
                return plan, drawing
            # Those that the others hemmed in go first.
            boxes = [*plan.unplaced, *(it for it in boxes if it not in plan.unplaced)]
        return None

    def _details(self) -> Iterator[tuple[Drawn, list[Callout]]]:
        """The boxes, halved until they fit. Those of the worst first."""
        waiting = [list(range(len(self.boxes)))]
        while waiting:
            ranks = heappop(waiting)
            boxes = [self.boxes[it] for it in ranks]
            xy = np.array([it.xy for it in boxes])
            around = shapely.multipoints(xy).envelope.buffer(5)
            if drawn := self._fitted(around, boxes, margin=_DETAIL_MARGIN):
                yield drawn, boxes
                continue
            for half in _halves(xy):
                heappush(waiting, sorted(ranks[it] for it in half))

    def _outline(self, plan: Plan, boxes: Sequence[Callout]) -> BaseGeometry:
        area = shapely.multipoints([it.xy for it in boxes]).buffer(2 * plan.metres_a_mm).envelope
        key = Text("Locations of one detail", "Punti di una tavola di dettaglio")
        plan.shapes([area], _DETAIL, 90, self.words.say(key))
        return area

    def _mark(self, plan: Plan, boxes: Sequence[Callout], number: int) -> None:
        area, name = self._outline(plan, boxes), self.words.say(Text("Detail", "Dettaglio"))
        (left, bottom), (right, top) = plan.on_paper(np.reshape(area.bounds, (2, 2)))
        # Inside its frame if there is room, since outside is the next one's.
        places = [
            (x, y, 0.0)
            for y in np.arange(top + 3, bottom - 2, 4).tolist()
            for x in np.arange(left + 11, right - 10, 4).tolist()
        ]
        places += within(left + 11, top + 3, (2, 5))
        font = Font(8, FLOW, bold=True)
        plan.headings.append(Name(f"{name} {number}", font, places, of=(left, top)))

    def _sheet(self, what: Text, plan: Plan, drawing: Drawing, has_boxes: bool = True) -> Sheet:
        name = capital(self.words.code("compartment", self.compartment))
        sheet = sheet_of(
            phrase("{name}: {what}", "{name}: {what}", name=name, what=what), plan, drawing
        )
        notes = [*self._notes(has_boxes), *sheet.notes]
        return replace(sheet, tables=[self.limits], notes=notes)

    def _limits(self) -> Table:
        (unit, factor), rows = unit_of(self.compartment), []
        exceeding = Rows(self.rows)
        for name in exceeding.distinct("substance"):
            own = exceeding.where(substance=name)
            limits = (precise(self.words, factor * it) for it in sorted(own.distinct("limit")))
            highest = precise(self.words, factor * max(own.distinct("value"), default=np.nan), 5)
            count = str(len(own.distinct("location")))
            rows.append([self.words.substance(str(name)), " / ".join(limits), highest, count])
        title = phrase("Exceedances, in {unit}", "Superamenti, in {unit}", unit=unit)
        headers = [self.words.column("substance"), "CSC", self.words.column("maximum")]
        return Table(title, [*headers, Text("Locations", "Punti")], rows, "<>>>")

    def _notes(self, has_boxes: bool) -> Iterator[Text]:
        in_water = self.compartment == "groundwater"
        if self.boxes:
            yield (_IN_WATER if in_water else _IN_SOIL) if has_boxes else _ON_DETAILS
        if subjects.rows_of(self.result, "cells", compartment=self.compartment).distinct(
            "source_id"
        ):
            yield _CELLS
        if rest := self.rows["location"].nunique() - self.boxed:
            yield phrase(
                "Only the worst areas have boxes: {count} more locations exceed. See tables.xlsx.",
                "Solo le zone peggiori hanno i riquadri: altri {count} punti superano le CSC. Sono "
                "tutti in tables.xlsx.",
                count=rest,
            )
        aside: pd.DataFrame = self.result.tables["set_aside"]
        is_own = aside["medium"].eq("groundwater" if in_water else "soil")
        if count := int((aside["exceeds"].eq(True) & is_own).sum()):
            yield phrase(
                "Results above a limit in {medium} that were set aside from the sources: {count}. "
                "See the report's open points.",
                "Superamenti {medium} esclusi dalle sorgenti: {count}. Si vedano i punti aperti "
                "della relazione.",
                medium=Text("groundwater", "in falda") if in_water else _ANY_SOIL,
                count=count,
            )


def _halves(xy: np.ndarray) -> list[np.ndarray]:
    """Across their longer side, at the widest gap near the middle, so that clusters stay whole."""
    along = xy[:, np.ptp(xy, axis=0).argmax()]
    order, least = np.argsort(along), max(2 * len(xy) // 5, 1)
    gaps = np.diff(along[order])[least - 1 : len(xy) - least]
    return np.split(order, [least + gaps.argmax()])
