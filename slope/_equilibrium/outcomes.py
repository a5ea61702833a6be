"""What became of a surface: a factor of safety or the reason for none, and the kind of failure that it is."""

from slope._section.arrays import record

(
    SOLVED,
    OUTSIDE_LIMITS,
    ABOVE_GROUND,
    LEAVES_SECTION,
    TOO_SHALLOW,
    NO_MECHANISM,
    HELD_BY_FACING,
    HELD_BY_LAYERS,
    NO_DRIVING_FORCE,
    SMALL_M_ALPHA,
    NO_THETA,
    NOT_CONVERGED,
    TOO_MANY_SLICES,
    THETA_DIPS_BACK,
    BELOW_JANBU,
    LAYERS_CAUSE_TENSION,
) = range(16)

REASONS = {
    OUTSIDE_LIMITS: "lies outside the search limits",
    ABOVE_GROUND: "comes out of the ground between its ends",
    LEAVES_SECTION: "leaves the section, or enters rock",
    TOO_SHALLOW: "is too shallow",
    NO_MECHANISM: "cannot move as a mechanism",
    HELD_BY_FACING: "stays between layers, where the facing holds the soil",
    HELD_BY_LAYERS: "is held: the active forces of its layers exceed what drives it",
    NO_DRIVING_FORCE: "has no driving force",
    SMALL_M_ALPHA: "has a small m-alpha at the toe",
    NO_THETA: "has no admissible interslice angle",
    NOT_CONVERGED: "did not converge",
    TOO_MANY_SLICES: "needs too many slices",
    THETA_DIPS_BACK: "balances only with interslice forces that dip against the slope",
    BELOW_JANBU: "balances only below the factor that it has with no shear between slices",
    LAYERS_CAUSE_TENSION: "balances only with the fill under its layers in tension",
}

# A search keeps a minimum for each group: overall failures, then local ones, then surfaces that it does not count.
OVERALL_GROUPS, GROUPS = 4, 11  # how many there are
UNREINFORCED, DEEP_SEATED, COMPOUND, INTERNAL = range(OVERALL_GROUPS)
FACING, BEARING, CRACK, BESIDE, SEAM, REFUSED, UNSOLVED = range(OVERALL_GROUPS, GROUPS)
MODES = {DEEP_SEATED: "deep-seated", COMPOUND: "compound", INTERNAL: "internal"}
LOCAL_KINDS = {FACING: "facing", BEARING: "bearing", CRACK: "crack", BESIDE: "beside", SEAM: "seam"}

# `factor` is infinite where there is none. A REFUSED surface has that of its root, and an UNSOLVED one an estimate
# by force equilibrium alone.
OUTCOME = record("factor", "status group")
