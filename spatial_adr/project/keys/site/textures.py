"""The twelve USDA soil textures (APAT 2006, tables 3.1-2, 3.2-7, 3.2-8 and 3.2-10)."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from spatial_adr.project.declaration import Origin, Rule, Value
from spatial_adr.text import Text


class Texture(NamedTuple):
    name_it: str
    total_porosity: float
    effective_porosity: float
    water_content: float
    capillary_water_content: float
    capillary_thickness_m: float
    conductivity_m_s: float
    infiltration_coefficient: float
    """Of equations 3.2.5 to 3.2.7, for rainfall in cm a year."""


_SAND, _SILT, _CLAY = 0.0018, 0.0009, 0.00018

TEXTURES = {
    "sand": Texture("sabbia", 0.43, 0.385, 0.068, 0.330, 0.10, 8.25e-5, _SAND),
    "loamy sand": Texture("sabbioso franco", 0.41, 0.353, 0.103, 0.318, 0.188, 4.05e-5, _SAND),
    "sandy loam": Texture("franco sabbioso", 0.41, 0.345, 0.194, 0.288, 0.25, 1.23e-5, _SAND),
    "sandy clay loam": Texture(
        "franco sabbioso argilloso", 0.39, 0.290, 0.178, 0.248, 0.259, 3.64e-6, _SILT
    ),
    "loam": Texture("franco", 0.43, 0.352, 0.213, 0.317, 0.375, 2.89e-6, _SILT),
    "silt loam": Texture("franco limoso", 0.45, 0.383, 0.255, 0.297, 0.682, 1.25e-6, _SILT),
    "clay loam": Texture("franco argilloso", 0.41, 0.315, 0.200, 0.288, 0.469, 7.22e-7, _CLAY),
    "silty clay loam": Texture(
        "franco limoso argilloso", 0.43, 0.341, 0.246, 0.317, 1.339, 1.94e-7, _CLAY
    ),
    "silty clay": Texture("argilla limosa", 0.36, 0.290, 0.274, 0.282, 1.92, 5.56e-8, _CLAY),
    "silt": Texture("limo", 0.46, 0.426, 0.278, 0.383, 1.63, 6.94e-7, _SILT),
    "sandy clay": Texture("argilla sabbiosa", 0.38, 0.280, 0.228, 0.252, 0.30, 3.33e-7, _CLAY),
    "clay": Texture("argilla", 0.38, 0.312, 0.304, 0.308, 0.815, 5.56e-7, _CLAY),
}

if TYPE_CHECKING:
    TextureName = str
else:
    TextureName = Literal[tuple(TEXTURES)]


@cache
def texture_label(name: str) -> Text:
    return Text(name, TEXTURES[name].name_it)


def by_texture(column: str, key: str = "soil.texture") -> Rule:
    """The default that the texture named by `key` gives."""
    return lambda p: Value(getattr(TEXTURES[p[key]], column), Origin.TEXTURE, texture_label(p[key]))
