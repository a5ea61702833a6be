"""The layouts that one section may have: their limits, their projects and their costs."""

import math
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from mse._interface import layout_limits, tiers
from slope._analysis.projects import derived
from slope._analysis.quantities import face_count, measured, total_cost
from slope._errors import ProjectError
from slope._model.changes import changed
from slope._model.costs import Optimize
from slope._model.job import Scenario
from slope._model.project import Project
from slope._section.build import cross_section
from slope._studies.optimize.choices import (
    main_choices,
    refuse_scenarios_that_change_the_layout,
    secondary_choice,
    structure_of,
)
from slope._studies.optimize.courses import ROUNDING, Courses, whole
from slope._studies.optimize.embedment import embedment_of, lowered_keys
from slope._studies.optimize.layouts import Choice, Layer, Layers, Layout, zones

_COURSE = {"SI": 0.2, "US": 2 / 3}
_LENGTH_STEP = {"SI": 0.25, "US": 1.0}
_CLOSEST_METRES = 0.15  # between layers: a lift of fill
_LONGEST = 2.0  # of the height
_MOST_COURSES = 2000
_MOST_EMBEDMENTS = 100
_MOST_STEPS = 5000
_PLAINER = 1e-7  # of two layouts that cost the same, the plainer counts as this much cheaper


class Space:
    """`project` has no stations, and may have scenarios. Raises ProjectError where no layout can be built."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.structure = structure_of(project)
        self.options = options = project.optimize or Optimize()
        refuse_scenarios_that_change_the_layout(project, options)
        self.course = options.course or _COURSE[project.units]
        self.step = options.length_step or _LENGTH_STEP[project.units]
        self.choices = main_choices(project, options)
        self.secondary = secondary_choice(project, self.choices)
        section = cross_section(project)
        has_sheets = not all(map(self.is_steel, self.choices))
        self.limits = layout_limits(project, section.surroundings, geosynthetic=has_sheets)
        self.embedment = embedment_of(self.structure, section)
        self.faces = tiers(self.structure)
        self._data = {key: value for key, value in project.to_dict().items() if key != "scenarios"}
        self._courses: dict[tuple[int, float], Courses] = {}
        self._earthworks: dict[object, float] = {}
        self._least_lengths = {0: [each.least_length for each in self.limits.tiers]}
        self.lowerings = self._with_room_for_layers(self._lowerings())

    def is_steel(self, choice: Choice) -> bool:
        return self.project.products[choice.product].is_steel

    def height(self, tier: int, lowered: int) -> float:
        return self.faces[tier].height + (0.0 if tier else lowered * self.course)

    def courses(self, tier: int, lowered: int) -> Courses:
        """Where a tier's layers may lie. None may run into the buried face of the tier above."""
        height = self.height(tier, lowered)
        if (tier, height) not in self._courses:
            limits = self.limits.tiers[tier]
            buried = self.faces[tier + 1].embedment if tier + 1 < len(self.faces) else 0.0
            highest = math.floor((height - max(self.limits.least_cover, buried)) / self.course + 1e-6)
            lowest = math.ceil((height - limits.top_gap * ROUNDING) / self.course)
            at_face = whole(limits.face_spacing, self.course)
            widest = whole(limits.main_spacing, self.course) if self.secondary and at_face else at_face
            closest = max(
                min(math.ceil(_CLOSEST_METRES * self.project.unit_system.metre / self.course / 1.02), widest), 1
            )
            self._courses[tier, height] = Courses(
                firsts=range(1, whole(limits.bottom_gap, self.course) + 1),
                tops=range(max(lowest, 1), highest + 1),
                spacings=range(closest, widest + 1),
                face_spacing=max(at_face, 1),
            )
        return self._courses[tier, height]

    def lengths(self, tier: int, lowered: int) -> range:
        """The steps that a tier's layers may have."""
        least = self.advised_length(tier, lowered)
        longest = _LONGEST * max(self.faces[-1].top + lowered * self.course, least)
        low, high = self.options.length or (least, max(longest, least + self.step))
        steps = range(math.ceil(max(low, least) / self.step - 1e-6), math.floor(high / self.step + 1e-6) + 1)
        if len(steps) > _MOST_STEPS:
            raise ProjectError(
                f"gives {len(steps):,} lengths, and the limit is {_MOST_STEPS:,}", "optimize.length_step"
            )
        return steps

    def advised_length(self, tier: int, lowered: int) -> float:
        """The manual's least length, which grows with the height."""
        if lowered not in self._least_lengths:
            steps = (math.ceil(length / self.step) for length in self._least_lengths[0])
            project = self.run(Layout(lowered, tuple((Layer(0, self.choices[0], each),) for each in steps)))
            limits = layout_limits(project, cross_section(project).surroundings, geosynthetic=True)
            self._least_lengths[lowered] = [each.least_length for each in limits.tiers]
        return self._least_lengths[lowered][tier]

    @property
    def secondary_length(self) -> float:
        """The file's, or the manual's least in whole steps."""
        given = self.secondary[1] if self.secondary else 0.0
        least = math.ceil(self.limits.least_secondary_length / self.step - 1e-6) * self.step
        return given if given * ROUNDING >= self.limits.least_secondary_length else round(least, 6)

    @property
    def secondary_cost(self) -> float:
        """Of one secondary layer."""
        return self.secondary[0].price * self.secondary_length if self.secondary else 0.0

    def values(self, layout: Layout) -> dict[str, Any]:
        """The layout as keys of the file, by their dotted paths."""
        keys = lowered_keys(self.project, self.structure, layout.lowered * self.course)
        for tier, layers in enumerate(layout.tiers):
            keys[f"tiers.{tier - 1}.layers" if tier else "layers"] = list(self._groups(tier, layout.lowered, layers))
        return {f"{self.structure.table}.{key}": value for key, value in keys.items()}

    def run(self, layout: Layout, scenario: Scenario | None = None) -> Project:
        """The plain project of a layout in one scenario. Its geometry is not yet checked."""
        data = deepcopy(self._data)
        for path, value in self.values(layout).items():
            for place in self.project._places(data, path):
                place.write(data, value)
        return derived(self.project, changed(self.project, data, [scenario]) if scenario else data)

    def cost(self, layout: Layout) -> float:
        """For each unit length of wall; infinite for a layout that cannot be built."""
        cost = 0.0
        for tier, layers in enumerate(layout.tiers):
            secondary = self.courses(tier, layout.lowered).secondary([layer.course for layer in layers])
            cost += self.step * sum(layer.steps * layer.choice.price for layer in layers)
            cost += len(secondary) * self.secondary_cost
        cost = cost * face_count(self.structure) + self._earthworks_cost(layout)
        return cost * (1 + _PLAINER * layout.irregularity)

    def _earthworks_cost(self, layout: Layout) -> float:
        """With the facing. Layouts of one outline share it, since a section is slow to build."""
        outline = layout.lowered, *map(_outline, layout.tiers)
        if outline not in self._earthworks:
            try:
                project = self.run(layout)
                may_not_fit = project.in_real_ground or self.structure.back_to_back or self.structure.crest
                items = measured(project, cross_section(project) if may_not_fit else None)
                self._earthworks[outline] = total_cost(tuple(item for item in items if not item.product)) or 0.0
            except ProjectError:
                self._earthworks[outline] = math.inf
        return self._earthworks[outline]

    def _groups(self, tier: int, lowered: int, layers: Layers) -> Iterator[dict[str, Any]]:
        for zone in zones(layers, lambda layer: layer[1:]):
            first = layers[zone.start]
            yield self._group(first.choice, first.steps * self.step, [layers[index].course for index in zone])
        between = self.courses(tier, lowered).secondary([layer.course for layer in layers])
        if self.secondary and between:
            yield self._group(self.secondary[0], self.secondary_length, between) | {"secondary": True}

    def _group(self, choice: Choice, length: float, courses: list[int]) -> dict[str, Any]:
        keys = {"product": choice.product, "length": round(length, 6), "spacing": choice.spacing}
        keys |= {"connection_strength": choice.connection_strength}
        group: dict[str, Any] = {key: value for key, value in keys.items() if value is not None}
        return group | {"elevations": [round(course * self.course, 6) for course in courses]}

    def _lowerings(self) -> range:
        """The whole courses that the base may move by."""
        if self.faces[-1].top > _MOST_COURSES * self.course:
            raise ProjectError(f"is so low that there are over {_MOST_COURSES:,} courses", "optimize.course")
        if self.options.embedment is None:
            return range(1)
        low, high = self.options.embedment
        least = self.limits.least_embedment
        first = math.ceil((max(low, least) - self.embedment) / self.course - 1e-4)
        lowerings = range(first, math.floor((high - self.embedment) / self.course + 1e-4) + 1)
        if not lowerings:
            cause = f"holds no depth that is at least the manual's {least:.3g}, and whole courses from the file's"
            raise ProjectError(f"{cause} {self.embedment:.4g}; widen it", "optimize.embedment")
        if len(lowerings) > _MOST_EMBEDMENTS:
            raise ProjectError(f"spans over {_MOST_EMBEDMENTS} courses; narrow it", "optimize.embedment")
        return lowerings

    def _with_room_for_layers(self, lowerings: range) -> list[int]:
        """Those at which every tier has a pattern and a length. Without any, the first one's fault is raised."""
        faults = {lowered: self._fault(lowered) for lowered in lowerings}
        if all(faults.values()):
            raise next(filter(None, faults.values()))
        return [lowered for lowered, fault in faults.items() if fault is None]

    def _fault(self, lowered: int) -> ProjectError | None:
        for tier, limits in enumerate(self.limits.tiers):
            courses = self.courses(tier, lowered)
            if not (courses.firsts and courses.tops and courses.spacings):
                cause = (
                    f"a course of {self.course:.4g} fits no layers in a height of {self.height(tier, lowered):.4g}:"
                    f" the manual wants one within {limits.bottom_gap:.3g} of the base, one within"
                    f" {limits.top_gap:.3g} of the top, and no gap over {limits.face_spacing:.3g}"
                )
                return ProjectError(cause, "optimize.course")
            try:
                if not self.lengths(tier, lowered):
                    cause = f"holds no whole step of {self.step:g} that is at least the manual's least length"
                    return ProjectError(f"{cause}, {self.advised_length(tier, lowered):.4g}", "optimize.length")
            except ProjectError as error:
                return error
        return None


def _outline(layers: Layers) -> object:
    """What shapes a tier's reinforced zone."""
    is_even = len({layer.steps for layer in layers}) == 1
    return layers[0].steps if is_even else tuple((layer.course, layer.steps) for layer in layers)
