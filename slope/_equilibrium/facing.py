"""Where a surface leaves through a held face, and the shear that the joints of a facing offer there."""

from slope._equilibrium.geometry import interpolated
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.point_forces import PASSIVE_LAYER, Force, add_force, base_y
from slope._equilibrium.surface_rows import last_point, point
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Floats, Records


@inlined
def face_at_toe(faces: Records, surface: Floats, tolerance: float) -> int:
    """The held face on which a surface starts, or -1."""
    x, y = point(surface, 0)
    near = 10 * tolerance
    for index in range(len(faces)):
        face = faces[index]
        if face.x_low - near <= x <= face.x_high + near and face.y_low - near <= y < face.y_high - near:
            return index
    return -1


@inlined
def leaves_among_layers(faces: Records, surface: Floats, tolerance: float) -> bool:
    """Whether a surface starts on a held face, no higher than its top layer."""
    index = face_at_toe(faces, surface, tolerance)
    return index >= 0 and point(surface, 0)[1] <= faces[index].top_layer + 100 * tolerance


@subroutine
def add_facing_shear(faces: Records, shears: Floats, surface: Floats, slices: Slices, tolerance: float) -> None:
    """A horizontal passive force where a surface passes through a facing, above the ground or below it."""
    toe_x, toe_y = point(surface, 0)
    at_toe = face_at_toe(faces, surface, tolerance)
    for index in range(len(faces)):
        face = faces[index]
        x, y = toe_x, toe_y
        if index != at_toe:
            x = face.x_low
            y = base_y(slices, x)
            if not (toe_x < x < last_point(surface)[0] and face.y_low - tolerance <= y < face.y_high):
                continue
        shear = interpolated(shears[index], (y - face.y_low) / (face.y_high - face.y_low))
        add_force(slices, surface, x, Force(at_x=x, at_y=y, x=shear, y=0.0, kind=PASSIVE_LAYER))
