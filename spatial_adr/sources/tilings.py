"""The cells of every subarea and compartment, each built when it is first needed."""

from dataclasses import replace

from spatial_adr.errors import InputError, fault
from spatial_adr.files.notation.names import name_key
from spatial_adr.project.keys.delineation import CellChoice
from spatial_adr.site.model import Subarea
from spatial_adr.site.prepare import Prepared
from spatial_adr.site.rows import Rows
from spatial_adr.sources.cells.tiling import Tiling


class Tilings:
    def __init__(self, prepared: Prepared) -> None:
        self._prepared = prepared
        self._built: dict[tuple[str | None, str], Tiling] = {}

    def of(self, subarea: Subarea, compartment: str) -> Tiling:
        if (key := (subarea.subarea_id, compartment)) not in self._built:
            rows = self._prepared.rows.where(compartment=compartment, subarea_id=subarea.subarea_id)
            self._built[key] = self._tiling(subarea, compartment, rows)
        return self._built[key]

    def borderless(self, compartment: str) -> Tiling | None:
        """Of the whole site, where it is divided. Each result keeps its own subarea's limit."""
        prepared = self._prepared
        if len(prepared.subareas) > 1 and (key := (None, compartment)) not in self._built:
            rows = prepared.rows.where(compartment=compartment)
            site = replace(prepared.subareas[0], geometry=prepared.study.boundary)
            self._built[key] = self._tiling(site, compartment, rows)
        return self._built.get((None, compartment))

    def _tiling(self, area: Subarea, compartment: str, rows: Rows) -> Tiling:
        wells = self._prepared.wells.values() if compartment == "groundwater" else ()
        at_the_fence = [well.name for well in wells if well.role == "compliance"]
        chosen = {
            name: choice.in_source
            for choice, names in chosen_cells(self._prepared)
            for name in names
            if choice.compartment == compartment
        }
        return Tiling(self._prepared.study, area, rows, at_the_fence, chosen)


def chosen_cells(prepared: Prepared) -> list[tuple[CellChoice, list[str]]]:
    """Each of the user's choices, with the locations at the place that it names."""
    project, found = prepared.study.project, []
    for choice in project.delineation.cells or ():
        rows = prepared.screened[prepared.screened["compartment"] == choice.compartment]
        places = rows[["location", "place"]].drop_duplicates().astype(str)
        named = places["place"][places["location"].map(name_key) == name_key(choice.location)]
        if not len(named):
            problem = fault(
                "no_such_cell",
                "{name!r} has no result in {compartment}",
                "{name!r} non ha risultati in {compartment}",
                "Name a location of the layer cells, or remove the entry.",
                "Indicare un punto del layer cells, o eliminare la voce.",
                name=choice.location,
                compartment=choice.compartment,
            )
            raise InputError(problem, file=project.path, key="delineation.cells")
        found.append((choice, places["location"][places["place"].isin(named)].tolist()))
    return found
