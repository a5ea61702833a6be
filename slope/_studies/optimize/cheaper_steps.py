"""The single steps that would make a layout cheaper."""

from collections.abc import Iterator
from typing import NamedTuple

from slope._studies.optimize.arrangements import LEAST_ZONE
from slope._studies.optimize.estimate import Estimate
from slope._studies.optimize.layouts import Choice, Layer, Layout, zones
from slope._studies.optimize.space import Space

_MOST_RANKED = 40  # patterns


class Step(NamedTuple):
    """A change in words, with the layout that it gives or else the limit that forbids it."""

    change: str
    layout: Layout | None = None
    limit: str | None = None


def cheaper_steps(estimate: Estimate, layout: Layout) -> Iterator[Step]:
    """Shorter layers, fewer layers and cheaper products in each tier, and a shallower base."""
    space = estimate.space
    for tier in range(len(layout.tiers)):
        steps = (*_shorter(space, layout, tier), _fewer(estimate, layout, tier), *_cheaper(space, layout, tier))
        for step in steps:
            yield step._replace(change=f"tier {tier + 1}: {step.change}") if len(layout.tiers) > 1 else step
    if space.options.embedment:
        yield _shallower(space, layout)


def is_buildable(space: Space, layout: Layout) -> bool:
    """Whether it has few products and lengths, of one kind, and no step that the manual advises against."""
    if len(layout.choices) > space.options.max_products or len(set(map(space.is_steel, layout.choices))) > 1:
        return False
    for layers, limits in zip(layout.tiers, space.limits.tiers, strict=True):
        lengths = [layers[zone.start].steps * space.step for zone in zones(layers, lambda layer: layer.steps)]
        products = list(zones(layers, lambda layer: layer.choice))
        if len(lengths) > space.options.max_lengths or len(products) > space.options.max_products:
            return False
        if max(lengths) > lengths[0] and max(lengths) - min(lengths) >= limits.most_step:
            return False
    return True


def _length(space: Space, length: float) -> str:
    return f"{length:.4g} {space.project.unit_system.length}"


def _shorter(space: Space, layout: Layout, tier: int) -> Iterator[Step]:
    layers = layout.tiers[tier]
    for zone in zones(layers, lambda layer: layer.steps):
        steps = layers[zone.start].steps
        change = f"shorten the layers of {_length(space, steps * space.step)} by {_length(space, space.step)}"
        advised = space.advised_length(tier, layout.lowered)
        shorter = layout.with_zone(tier, zone, steps=steps - 1)
        if (steps - 1) * space.step < advised - 1e-6:
            yield Step(change, limit=f"the least length, {_length(space, advised)}")
        elif steps - 1 not in space.lengths(tier, layout.lowered):
            yield Step(change, limit="optimize.length")
        elif not is_buildable(space, shorter):
            yield Step(change, limit="the manual's greatest step in length")
        else:
            yield Step(change, shorter)


def _fewer(estimate: Estimate, layout: Layout, tier: int) -> Step:
    """The strongest pattern with a layer fewer. Each layer is like the nearest that there was."""
    space = estimate.space
    layers = layout.tiers[tier]
    patterns = [each for each in space.courses(tier, layout.lowered).patterns if len(each) == len(layers) - 1]
    patterns.sort(key=lambda pattern: sum(min(abs(course - each.course) for each in layers) for course in pattern))

    def like_nearest(course: int) -> Layer:
        return min(layers, key=lambda layer: abs(layer.course - course))._replace(course=course)

    layouts = [layout.with_tier(tier, tuple(map(like_nearest, each))) for each in patterns[:_MOST_RANKED]]
    layouts = [each for each in layouts if _has_whole_zones(each, tier)]
    if not layouts:
        return Step("use one layer fewer", limit="the manual's greatest spacing" if not patterns else "a zone's size")
    return Step("use one layer fewer", max(layouts, key=estimate.margin))


def _has_whole_zones(layout: Layout, tier: int) -> bool:
    layers = layout.tiers[tier]
    found = (*zones(layers, lambda layer: layer.steps), *zones(layers, lambda layer: layer.choice))
    return all(len(zone) >= min(LEAST_ZONE, len(layers)) for zone in found)


def _cheaper(space: Space, layout: Layout, tier: int) -> Iterator[Step]:
    """Each zone in the next cheaper product, and each cheaper zone one layer larger."""
    layers = layout.tiers[tier]
    for zone in zones(layers, lambda layer: layer.choice):
        choice = layers[zone.start].choice
        for other in reversed([each for each in space.choices if each.price < choice.price]):
            if is_buildable(space, changed := layout.with_zone(tier, zone, choice=other)):
                yield Step(f"use {_name(other)} in place of {_name(choice)}", changed)
                break
        for own, beside in ((zone[0], zone[0] - 1), (zone[-1], zone[-1] + 1)):
            if len(zone) > LEAST_ZONE and beside in range(len(layers)) and layers[beside].choice.price < choice.price:
                other = layers[beside].choice
                change = f"use {_name(other)} for the layer at {_length(space, layers[own].course * space.course)}"
                yield Step(change, layout.with_zone(tier, range(own, own + 1), choice=other))


def _name(choice: Choice) -> str:
    return f"{choice.product} at {choice.spacing:g}" if choice.spacing else choice.product


def _shallower(space: Space, layout: Layout) -> Step:
    """The layers stay where they are, but for one that the base would reach."""
    change = f"raise the base by {_length(space, space.course)}"
    lowered = layout.lowered - 1
    if lowered not in space.lowerings:
        least = space.limits.least_embedment
        is_advice = space.embedment + lowered * space.course < least - 1e-6
        return Step(
            change, limit=f"the least embedment, {_length(space, least)}" if is_advice else "optimize.embedment"
        )
    moved = {max(layer.course - 1, 1): layer for layer in layout.tiers[0]}
    layers = tuple(layer._replace(course=course) for course, layer in moved.items())
    return Step(change, layout.with_tier(0, layers)._replace(lowered=lowered))
