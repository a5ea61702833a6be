"""Every threshold that can decide a reported factor of safety, with its reason.

A search finds any flaw in what it minimises. When a minimum rests on one of these, suspect the threshold.
"""

import math

# --- Geometry

# Lengths under this share of the section's size are nothing: a point this near a line is on it.
RESOLUTION = 1e-6
# A line whose run is under this share of its rise may have been meant as vertical.
PLUMB = 1 / 500
# Coordinates are typed to 0.01, so a miss up to this many metres is rounding; but never this share of the section.
ROUNDING_METRES = 0.015
ROUNDING_SHARE = 1e-3
# A structure that misses the surveyed ground by less than this, in metres, is meant to meet it.
SURVEY_ROUNDING_METRES = 0.05
# A typed surface may stop short of the ground by this share of its width, which is far too little to matter.
TYPED_SHORTFALL = 1e-3
# Fewer chords would cut off too much of an arc.
FEWEST_SLICES = 16

# --- Any surface

# Past F = 1,000, what drives a surface is rounding.
LEAST_INVERSE_FS = 1e-3
# Below F = 0.0001 the iteration is taken to have run away.
GREATEST_INVERSE_FS = 1e4
# Below this, the normal force on a base grows without bound (Whitman and Bailey, 1967).
LEAST_M_ALPHA = 0.2
# That limit is for Bishop's m-alpha. With theta in it, m-alpha may fall to this, if F is no lower than Bishop's.
LEAST_M_ALPHA_WITH_THETA = 0.05
# A point force is spread this share of a polyline's width each way, so that F does not step as a corner passes it.
# So is a line load where the soil under it changes.
SPREAD_AT_CORNER = 0.01
# A layer holds in full if it dips by up to 60° toward its anchored end, or if the mass moves away from that end along
# the layer. Otherwise its force fades to nothing by the vertical, or within 10° of turning into compression.
COS_STEEPEST_FULL_DIP = math.cos(math.radians(60))
SIN_FADE_TO_COMPRESSION = math.sin(math.radians(10))
# Still water's push between slices is a known force in full once a pond is this share of the slope's height deep.
FULL_POND_DEPTH = 0.02

# --- The roots of Spencer's and Morgenstern-Price's equations

# Of several roots, the one nearest to a usual inclination is taken: this share of the chord's gradient, up to a limit.
USUAL_SHARE_OF_GRADIENT = 0.7
STEEPEST_USUAL_TAN_THETA = 0.5
# A root that Newton's method finds within 25° of the usual inclination is taken as the nearest.
NEAR_USUAL_TAN_THETA = math.tan(math.radians(25))
# Past 80°, the interslice forces are nearly all shear, which no soil could carry.
STEEPEST_TAN_THETA = math.tan(math.radians(80))
# A search of polylines often ends on such a limit. It stops a degree short, so that its answer can be typed back.
STEEPEST_SEARCHED_TAN_THETA = math.tan(math.radians(79))
# Forces that dip by up to 10° against the slope are common; beyond that, a root must be no lower than Janbu's F.
SLIGHTLY_BACK_TAN_THETA = -math.tan(math.radians(10))
# A search of polylines often ends on that limit. Others get a degree more, so that its answer can be typed back.
BACK_TAN_THETA = -math.tan(math.radians(11))
# Shear between slices can only resist, so a root far below the F without it is spurious. These are the least shares.
LEAST_SHARE_BACK = 0.98  # the scatter among sound methods
LEAST_SHARE_SLIGHTLY_BACK = 0.95  # the only root of a weak seam under a cohesive crest dips backward
LEAST_SHARE_FORWARD = 0.9  # a steep cohesive scarp makes Janbu's F too high
# A given surface with no root counts as balanced if moving its driving force by this share of its width would balance
# it. Typing its points to 0.01 moves that force as far.
MOMENT_LEFT = 1e-3
# Where a search has no leeway, it still forgives this much, so that rounding does not decide.
NO_LEEWAY = 1e-3

# --- Local and overall failures

# A facing holds the soil round one layer of a wall. Without a stated facing, that takes this many layers on one face.
MANY_LAYERS = 3
# Ground flatter than 10° is a bench or a crest, not a face.
FLATTEST_FACE = math.tan(math.radians(10))
# A layer's head is on a face if it is within this many rounding allowances of it.
HEAD_ALLOWANCES = 4
# Heads of layers hold a face for this many of their spacings beyond the first and the last.
HELD_BEYOND_HEADS = 1.5
# A surface that takes in less than this share of any slope's height may be local to a load or a crack.
LOCAL_HEIGHT = 1 / 3
# So may a sheet of any height, if it is nowhere this share of its width deep and a line load on it outweighs it.
THIN_SHEET = 0.2
# A weak soil that comes out over less than this share of a slope's height is a seam, and a slip there that is no
# taller is local. One share serves both, so that the overall F does not step as a seam thickens past it.
SEAM_HEIGHT = 0.25
# A face is a slope in its own right from this share of the section's relief.
LOWEST_FACE = 0.1
# The water in a crack drives a sliver when its thrust is over this share of the sliver's weight.
CRACK_THRUST = 0.1
# A slab narrower than this share of the crack's depth topples, which no method of slices describes.
NARROWEST_SLAB = 0.5
# To be deep-seated, a surface that cuts the lowest layer must dip under its own toe, or start in front of the face,
# by this share of its width.
DEEP_SEATED_DIP = 0.02
# In a drawn section, a slide that misses the layers is beside them only down to this share of the face's height.
DEEPEST_BESIDE = 1.0
# A surface within this share of a layer's length from its rear end passes behind it, as critical ones just do.
REAR_END = 0.02
# A local surface is no failure at all when its factor is over both 2 and twice the overall one.
FAR_FROM_FAILURE = 2.0
# A minimum shallower than the first share of the slope's height is small; the slope's own scale starts at the second.
SMALL_DEPTH = 0.1
SLOPE_SCALE_DEPTH = 0.2

# --- The shapes that a search tries

# The default `min_depth`, as a share of the slope's height. At a load's edge, ever smaller failures have ever lower F.
MIN_DEPTH = 0.005
MIN_DEPTH_WITH_LOADS = 0.03
# Round a facing, that height is at most this many times the facing's, or a hillside would swamp the wall on it.
TALLEST_ROUND_FACING = 3.0
# An arc with less sagitta than this share of half its chord is a plane, and its centre would cost digits.
FLATTEST_ARC = 0.002
# An arc must pass under a crack's foot, and rise to it, by this share; or it could not be told from its circle alone.
CLEAR_OF_CRACK = 0.02
# The methods of slices give far too low a factor to a polyline that rises more steeply than 80°.
STEEPEST_BASE = math.tan(math.radians(80))
# A part with less run than this share of its length is vertical, and has no slices.
LEAST_RUN = 0.01
# Degrees that a general polyline may turn the wrong way, to follow a soil or to refract at its boundary.
REFLEX_DEGREES = 20.0
# Degrees: the ranges of a wedge's two outer parts when boxes are given without them. They hold every Rankine wedge.
PASSIVE_ANGLES = (-45.0, 60.0)
ACTIVE_ANGLES = (10.0, 85.0)
