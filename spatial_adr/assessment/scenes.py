"""The forward model, run for each setting of a case."""

from dataclasses import dataclass

import numpy as np

from spatial_adr.assessment.case import Case, Setting
from spatial_adr.assessment.components import Components, usable
from spatial_adr.engine.pathways import open_pathways
from spatial_adr.engine.risk import Forward, forward, with_sum_limits
from spatial_adr.engine.trace import NO_TRACE, Trace
from spatial_adr.engine.units import Array
from spatial_adr.project.parameters import Parameters


@dataclass(frozen=True)
class Scene:
    """A setting with its values and its results."""

    name: str
    parameters: Parameters
    components: Components
    properties: dict[str, Array]
    result: Forward
    trace: Trace

    def has(self, pathway: str) -> bool:
        return any(term.pathway == pathway for term in self.result.terms)


def scenes_of(case: Case, components: Components) -> list[Scene]:
    """For arrays, which are too large to trace or to keep."""
    return [_scene(case, each, components, NO_TRACE) for each in case.all_settings()]


def kept_scenes(case: Case, components: Components) -> list[Scene]:
    """With their workings. Each is run once, unless a later reading brings another substance."""
    found = []
    for setting in case.all_settings():
        known, scene = case.scenes.get(setting.name, (None, None))
        if known != setting or scene.components.names is not components.names:
            scene = _scene(case, setting, components, Trace())
            case.scenes[setting.name] = setting, scene
        found.append(scene)
    return found


def _scene(case: Case, setting: Setting, components: Components, trace: Trace) -> Scene:
    p = case.parameters_of(setting)
    s = components.properties(p)
    pathways = open_pathways(p, setting.pathways) if components.names else []
    if setting.concentrations is not None or setting.measured is not None or setting.ignored_media:
        found = usable(case, case.measured if setting.measured is None else setting.measured)
        components = components.holding(
            case.concentrations if setting.concentrations is None else setting.concentrations,
            {medium: of for medium, of in found.items() if medium not in setting.ignored_media},
        )
    mixture, measured = components.mixture, components.measurements
    # A substance that a pathway does not carry may well divide by zero on its way to be masked.
    with np.errstate(all="ignore"):
        result = forward(p, s, mixture, components.concentration, measured, pathways, trace)
    if "groundwater" in pathways:
        result = with_sum_limits(result, mixture, components.sum_limits(p))
    return Scene(setting.name, p, components, s, result, trace)
