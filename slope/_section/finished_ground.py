"""The finished ground of a structure in existing ground, and the sites where none can be built.

Everything is in the structure's own coordinates.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from mse._interface import Structure, crest_line, ground_line, reinforced_zones, tiers
from slope._errors import ProjectError
from slope._section.cross_section import XY
from slope._section.grades import Line, between, joined, last_meeting, level_at, meetings, reversed_in_x
from slope._section.placement import Placement

LARGE_EARTHWORKS = 0.25  # of the height: a grade that ends this much further from the ground is warned of


@dataclass(frozen=True)
class Siting:
    """One face of a structure against the existing ground."""

    structure: Structure
    placement: Placement
    ground: Line
    bottom: Line
    rounding: float  # of a survey
    unit: str  # of length

    @cached_property
    def zones(self) -> list[list[XY]]:
        return reinforced_zones(self.structure)

    @property
    def edge(self) -> float:
        """x up to which the ground behind is this face's: the section's edge, or midway to a twin."""
        twin = self.structure.back_to_back
        return twin.width / 2 if twin else self.ground[-1][0]

    @property
    def _name(self) -> str:
        """What a message calls it."""
        noun = self.structure.noun
        return f"the {noun}" if self.placement == Placement.of(self.structure) else f"the {noun}'s twin"

    @property
    def heel(self) -> float:
        """x of the back of the base."""
        return min(self.zones[0][1][0], self.edge)

    def refuse_if_unsound(self) -> None:
        """Raise ProjectError for a structure that is outside the section, floats, or is buried."""
        self._refuse_outside()
        self._refuse_floating()
        self._refuse_buried()

    def line(self) -> list[XY]:
        """The finished ground from the section's edge in front to `edge`."""
        faces = tiers(self.structure)
        steps = [point for point in ground_line(self.structure) if point[0] <= faces[-1].top_x]
        steps = steps[steps.index((faces[0].top_x, faces[0].top)) :]
        behind = joined(self._grade, self._grade_meeting, self.ground)
        return [*self._front, *steps[:-1], *behind]

    @property
    def grade_end(self) -> float:
        """x at which the finished grade behind the face ends."""
        return self._grade_meeting[0] if self._grade_meeting else self.edge

    def back_cuts(self) -> list[tuple[XY, XY]]:
        """For each tier, the foot of its back-cut and the point where that comes out of the ground."""
        cut = self.structure.backcut
        line = self.line()
        ends = []
        for zone in self.zones:
            foot = (zone[1][0] + (cut.offset if cut else 0.0), zone[1][1])
            ends.append((foot, self._daylight(foot, cut.angle if cut else 90.0, line)))
        return ends

    def warnings(self) -> Iterator[str]:
        """Grades that reshape the whole section, and a face that looks up the hill."""
        table = self.structure.table
        large = LARGE_EARTHWORKS * self.structure.height
        if self._faces_uphill:
            yield (
                f"The face at {self.placement.place((0.0, 0.0))} looks {self.structure.faces}, up the hill, so the fill"
                " behind it covers the slope below and no slide down that slope is checked. If that is not meant, set"
                f' {table}.faces = "{"right" if self.structure.faces == "left" else "left"}".'
            )
        foot, far = self._front[-1], self._front[0]
        added = far[1] - self.ground[0][1] - max(foot[1] - level_at(self.ground, foot[0], before=True), 0.0)
        if added > large:
            yield (
                f"The ground in front is regraded to the section's edge at {self.placement.place(far)}, and fills over"
                f" the slope below, which raises every factor. If that is not meant, remove {table}.embedment or give"
                f" a {table}.toe_slope that meets the ground."
            )
        far = self._grade[-1]
        if not (self._grade_meeting or self.structure.back_to_back) and self.ground[-1][1] - far[1] > large:
            yield (
                f"The finished grade is still under the existing ground at the section's edge, at"
                f" {self.placement.place(far)}, so the hill above it is cut away and loads nothing. If that is not"
                f" meant, give a {table}.backslope or crest that meets the ground."
            )

    @property
    def _faces_uphill(self) -> bool:
        """True where the ground, two heights from the face, has risen in front and fallen under the base behind."""
        height = self.structure.height
        front, toe, behind = (level_at(self.ground, x) for x in (-2 * height, 0.0, 2 * height))
        is_on_a_hill = min(front - toe, toe - behind) > LARGE_EARTHWORKS * height
        return is_on_a_hill and behind < 0 and not self.structure.back_to_back

    @cached_property
    def _grade(self) -> list[XY]:
        line = crest_line(self.structure, self.edge)
        return between(line, line[0][0], self.edge)

    @cached_property
    def _grade_meeting(self) -> XY | None:
        if self.structure.back_to_back:
            return None
        found = meetings(self._grade, self.ground, self.rounding, starts_as_fill=True)
        corners = [x for x, _ in crest_line(self.structure)] if self.structure.crest else []
        return last_meeting([each for each in found if self._covers_zone_from(each)], corners)

    def _covers_zone_from(self, point: XY) -> bool:
        """A grade cannot end where the existing ground goes on to dip into the reinforced zone."""
        back, top = self.zones[-1][-2]
        x, y = point
        return x >= back or all(level >= min(y, top) - self.rounding for _, level in between(self.ground, x, back))

    @cached_property
    def _front(self) -> list[XY]:
        """The finished ground from the section's edge to the face."""
        structure = self.structure
        if not (structure.embedment_is_given or structure.toe_slope):
            return self._existing_front()
        embedment = structure.embedment if structure.embedment_is_given else max(self._embedment, 0.0)
        regraded = structure.model_copy(update={"embedment": embedment})
        foot = (tiers(structure)[0].face_x(embedment), embedment)
        ground = reversed_in_x(self.ground)
        given = ground_line(regraded)
        given = reversed_in_x(given[: given.index(foot) + 1])
        grade = between(given, given[0][0], ground[-1][0])
        if structure.toe_slope:
            found = meetings(grade, ground, self.rounding, starts_as_fill=None)
            meeting = last_meeting(found, [x for x, _ in given])
        else:
            found = [each for as_fill in (True, False) for each in meetings(grade, ground, self.rounding, as_fill)]
            meeting = min(found, default=None)
        return reversed_in_x(joined(grade, meeting, ground))

    def _existing_front(self) -> list[XY]:
        left = self.ground[0][0]
        undercut = self.structure.undercut
        if self._embedment < -self.rounding and undercut:  # it stands on a pad of the undercut's soil
            pad = between(self.ground, -undercut.beyond, 0.0) if undercut.beyond else [(0.0, 0.0)]
            return [*between(self.ground, left, -undercut.beyond), *((x, max(y, 0.0)) for x, y in pad)]
        x = tiers(self.structure)[0].face_x(max(self._embedment, 0.0))
        return [*between(self.ground, left, x - self._step_in_front)[:-1], (x, max(self._embedment, 0.0))]

    @property
    def _step_in_front(self) -> float:
        """How far in front of the face a vertical step in the ground may be, and still be meant as the face's line."""
        drop = level_at(self.ground, 0.0, before=True) - level_at(self.ground, -self.rounding, before=True)
        return self.rounding if drop > 10 * self.rounding else 0.0

    @cached_property
    def _embedment(self) -> float:
        """The height at which the face comes out of the existing ground; its top, if it never does."""
        face = tiers(self.structure)[0]
        at_toe = level_at(self.ground, -self._step_in_front, before=True)
        if at_toe <= 0 or face.top_x == 0 or self._step_in_front:
            return min(at_toe, face.top)
        found = meetings([(0.0, 0.0), (face.top_x, face.top)], self.ground, 0.0, starts_as_fill=False)
        return found[0][1] if found else face.top

    def _daylight(self, foot: XY, angle: float, finished: Line) -> XY:
        """A back-cut ends at the existing ground, or at the finished grade if that is cut lower."""
        x, y = foot
        gradient = math.tan(math.radians(angle))
        if x < self.edge and (angle == 90 or level_at(self.ground, x) <= y):
            return foot
        cut = [foot, (self.edge, y + gradient * (self.edge - x))]
        for surface in (self.ground, finished) if x < self.edge else ():
            if found := meetings(cut, surface, 0.0, starts_as_fill=False):
                return found[0][0], level_at(cut, found[0][0])
        if self.structure.back_to_back:
            return cut[-1] if x < self.edge else foot
        place = self.placement.place((self.edge, cut[-1][1] if x < self.edge else y))
        cause = f"leaves the section at {place}, before it comes out of the ground; steepen it or extend the ground"
        raise self._refusal("backcut", cause)

    def _refuse_outside(self) -> None:
        undercut = self.structure.undercut
        beyond = undercut.beyond if undercut else 0.0
        twin = self.structure.back_to_back
        back = self.heel if twin else max(x for zone in self.zones for x, _ in zone)
        left, right = self.ground[0][0], self.ground[-1][0]
        ends = sorted(x for x, _ in self.placement.in_section([(left, 0.0), (right, 0.0)]))
        span = f"the existing ground runs only from x = {ends[0]:.10g} to {ends[1]:.10g}"
        for key, x in (("at", 0.0), ("at", back), ("undercut", -beyond), ("undercut", self.heel + beyond)):
            if not left + self.rounding < x < right - self.rounding:
                what = f"puts {self._name} at" if key == "at" else "reaches"
                raise self._refusal(key, f"{what} {self.placement.place((x, 0.0))}, and {span}")
        if (rock := level_at(self.bottom, 0.0, before=True)) > self.rounding:
            place = self.placement.place((0.0, 0.0))
            cause = f"puts the base of {self._name} at {place}, {rock:.3g} {self.unit} under the bottom of the section"
            raise self._refusal("at", cause)

    def _refuse_floating(self) -> None:
        undercut = self.structure.undercut
        depth = undercut.depth if undercut else 0.0
        inset = min(self.rounding, self.heel / 4)  # so that a step in the ground at either end is not under the base
        if min(y for _, y in between(self.ground, inset, self.heel - inset)) < -depth - self.rounding:
            x, y = min(between(self.ground, 0.0, self.heel), key=lambda point: point[1])
            part, advice = ("undercut", "deepen the undercut") if undercut else ("base", "give an undercut")
            turn = "turn it round with faces, " if self._faces_uphill else ""
            cause = (
                f"{self._name} floats: its {part} is {-depth - y:.3g} {self.unit} above the existing ground at"
                f" {self.placement.place((x, y))}; {turn}lower it, {advice}, or draw the fill as a region"
            )
            raise self._refusal("at", cause)

    def _refuse_buried(self) -> None:
        """A structure whose front is regraded may stand in a cutting, so long as that has a side."""
        face = tiers(self.structure)[0]
        cover = level_at(self.ground, face.top_x, before=True) - face.top
        if self._embedment < face.top - self.rounding:
            return
        if self.structure.embedment_is_given:
            has_side = self._front[0] == self.ground[0] or self._grade_meeting or self.structure.back_to_back
            if has_side or cover <= self.rounding:
                return
        cause = (
            f"{self._name} is buried whole: the top of its face is at"
            f" {self.placement.place((face.top_x, face.top))}, and the existing ground there is at"
            f" {self.placement.y + face.top + cover:.6g}; raise it"
        )
        advice = "" if self.structure.embedment_is_given else ", or give an embedment to cut down to"
        raise self._refusal("at", cause + advice)

    def _refusal(self, key: str, cause: str) -> ProjectError:
        return ProjectError(cause, f"{self.structure.table}.{key}")
