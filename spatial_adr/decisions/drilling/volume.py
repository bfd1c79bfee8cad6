"""How much ground a new sample is expected to settle, of what is to be treated or left.

A new location takes the ground that is nearest to it. Each piece is then misjudged if it differs
from the new sample, where before it was if it differed from the old one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist
from shapely.geometry.base import BaseGeometry

from spatial_adr.decisions.drilling.belief import Belief
from spatial_adr.decisions.drilling.proposal import Proposal
from spatial_adr.decisions.drilling.rig import Rig, to_analyse
from spatial_adr.decisions.drilling.room import Room, grid_over
from spatial_adr.decisions.drilling.stakes import AQUIFER_M, Stake, hints, log_ratios, tiles
from spatial_adr.site.geometry.thiessen import SAME_PLACE_M
from spatial_adr.site.prepare import Prepared
from spatial_adr.text import Text, formatted, phrase

_NODES_A_LOCATION, _LEAST_NODES, _MOST_NODES = 10, 500, 2000
_LOCATIONS_ROUND = 30
_FOR_A_GAP = 0.5
"""The share of doubtful ground that counts as settled for the sample's nearness alone. Without it
a survey too sparse to show any pattern would have nothing to gain from its widest gaps."""
_LEAST_DOUBT = 0.15
"""Of ground one spacing from any sample, however sure the model is; twice that from two on."""
_LEAST_APART = 0.4
"""In spacings. Hard by an old location a new one only takes over its cell, and tells no more."""
_OPEN = Text(
    "No clean sample lies between an exceedance and the site's boundary on this side.",
    "Su questo lato nessun campione conforme separa un superamento dal confine del sito.",
)


class Layer:
    """One compartment under the nodes of a grid, each of which stands for `volumes`."""

    def __init__(
        self,
        sampled: NDArray,
        hinted: NDArray,
        nodes: NDArray,
        volumes: NDArray,
        spacing_m: float,
    ) -> None:
        """The first two are rows of x, y and a value. What is only hinted at has no cell."""
        xy, values, both = sampled[:, :2], sampled[:, 2], np.vstack([sampled, hinted])
        self._belief, self._volumes = Belief.fitted(both[:, :2], both[:, 2], spacing_m), volumes
        self._forecast, self._spacing_m = self._belief.at(nodes), spacing_m
        self._reach, nearest = KDTree(xy).query(nodes)
        self.is_above, chance = values[nearest] > 0, self._forecast.chance_above
        self._wrong = np.where(self.is_above, 1 - chance, chance)
        # A pair for each node, and each place at which a new sample would take that node.
        apart = cdist(nodes, nodes)
        self._node, self._place = np.nonzero(apart < (self._reach * (volumes > 0))[:, None])
        self._apart = apart[self._node, self._place]
        self._wrong_after = self._belief.pairs_differ(self._forecast, self._node, self._place)
        self.gains = self._gains()

    def add(self, xy: NDArray) -> None:
        """A sample that will be taken, whose result is not yet known."""
        apart = np.hypot(*(self._forecast.xy - xy).T)
        if (is_taken := apart < self._reach).any():
            differs = self._belief.differs_from(self._forecast, xy)
            self._wrong = np.where(is_taken, differs, self._wrong)
            self._reach = np.minimum(self._reach, apart)
            self.gains = self._gains()

    def lies_outside_the_survey(self, xy: NDArray) -> bool:
        return not shapely.multipoints(self._belief.xy).convex_hull.intersects(shapely.Point(xy))

    def _gains(self) -> NDArray:
        node, spacings = self._node, self._reach / self._spacing_m
        doubt = np.maximum(self._wrong, _LEAST_DOUBT * np.minimum(spacings, 2))
        nearer = np.maximum(1 - self._apart / np.maximum(self._reach[node], SAME_PLACE_M), 0.0)
        righted = (nearer > 0) * (self._wrong[node] - self._wrong_after)
        settled = self._volumes[node] * (righted + _FOR_A_GAP * doubt[node] * nearer)
        return np.bincount(self._place, settled, len(spacings)) * (spacings >= _LEAST_APART)


class Tile:
    """Ground in which one borehole samples both soils, or one well the groundwater."""

    def __init__(
        self, prepared: Prepared, room: Room, area: BaseGeometry, stakes: Sequence[Stake]
    ) -> None:
        self._stakes, self._spacing_m = stakes, room.spacing_m
        self.in_water = stakes[0].compartment == "groundwater"
        count = _NODES_A_LOCATION * shapely.contains_xy(area, *room.taken.T).sum()
        self._nodes, each_m2 = grid_over(area, np.clip(count, _LEAST_NODES, _MOST_NODES))
        self._is_free = room.allows(self._nodes)
        self._layers: dict[str, Layer] = {}
        for compartment in dict.fromkeys(it.compartment for it in stakes if len(self._nodes)):
            own = [it for it in stakes if it.compartment == compartment]
            if len(values := log_ratios(prepared, own)):
                sampled = _round(prepared, area, values)
                hinted = _round(prepared, area, hints(prepared, own, values))
                volumes = each_m2 * _thicknesses(own, self._nodes)
                spacing = float(np.median([it.spacing_m for it in own]))
                self._layers[compartment] = Layer(sampled, hinted, self._nodes, volumes, spacing)

    @property
    def best_m3(self) -> float:
        return float(self._gains().max(initial=0.0))

    def add(self, proposal: Proposal) -> None:
        if proposal.kind == "deeper_sample" and "deep_soil" in self._layers:
            self._layers["deep_soil"].add(proposal.xy)
        if proposal.location is not None:
            return
        self._is_free &= np.hypot(*(self._nodes - proposal.xy).T) >= self._spacing_m
        if proposal.kind.endswith("well") if self.in_water else proposal.kind == "borehole":
            for layer in self._layers.values():
                layer.add(proposal.xy)

    def best(self, rig: Rig) -> Proposal:
        gains = self._gains()
        index = int(np.argmax(gains.round(6)))
        xy, point = self._nodes[index], shapely.Point(self._nodes[index])
        compartment, layer = max(self._layers.items(), key=lambda it: it[1].gains[index])
        stakes = sorted(self._stakes, key=lambda it: it.study.source.geometry.distance(point))
        source = next(it.study.source for it in stakes if it.compartment == compartment)
        near = [source, *(it.study.source for it in stakes if it.ground.intersects(point))]
        names = {name for it in near for name in to_analyse(it)}
        is_open = layer.is_above[index] and layer.lies_outside_the_survey(xy)
        return replace(
            rig.well(xy, names) if self.in_water else rig.borehole(xy, compartment, names),
            need="open_edge" if is_open else "volume",
            reasons=(*([_OPEN] if is_open else []), self._why(gains[index])),
            source_ids=frozenset([source.source_id]),
            expected_m3=np.nan if self.in_water else gains[index],
        )

    def _gains(self) -> NDArray:
        return self._is_free * sum(layer.gains for layer in self._layers.values())

    def _why(self, gain: float) -> Text:
        if self.in_water:
            return phrase(
                "It should settle roughly {area} m² of groundwater, to treat or to leave.",
                "Dovrebbe chiarire se trattare o no circa {area} m² di falda.",
                area=_roughly(gain / AQUIFER_M),
            )
        return phrase(
            "It should settle roughly {volume} m³ of soil, to dig or to leave.",
            "Dovrebbe chiarire se scavare o no circa {volume} m³ di terreno.",
            volume=_roughly(gain),
        )


def _roughly(amount: float) -> Text:
    return formatted(float(f"{amount:.2g}"), ",.12g")


def tiles_of(prepared: Prepared, room: Room, stakes: Sequence[Stake]) -> Iterator[Tile]:
    for in_water in (False, True):
        own = [it for it in stakes if (it.compartment == "groundwater") == in_water]
        for area, inside in tiles(own, room.taken):
            yield Tile(prepared, room, area, inside)


def _round(prepared: Prepared, area: BaseGeometry, values: pd.Series) -> NDArray:
    """Rows of x, y and the value, for the places in the area and the nearest outside it."""
    apart = shapely.distance(area, prepared.study.points_of(values.index))
    near = np.argsort(apart, kind="stable")[: np.sum(apart == 0) + _LOCATIONS_ROUND]
    return np.column_stack([prepared.study.xy_of(values.index), values])[near]


def _thicknesses(stakes: Sequence[Stake], nodes: NDArray) -> NDArray:
    found = [it.thickness_m * shapely.contains_xy(it.ground, *nodes.T) for it in stakes]
    return np.max(found, axis=0)
