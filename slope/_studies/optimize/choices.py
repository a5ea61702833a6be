"""The products that the optimiser may choose from, and the files that it refuses."""

from collections.abc import Iterator

from mse._interface import KeyProblem, Structure, check_spacing
from slope._analysis.quantities import laid_per_length
from slope._errors import ProjectError
from slope._model.costs import Optimize
from slope._model.project import Project
from slope._studies.optimize.layouts import Choice

_LAYOUT_KEYS = {"layers", "tiers", "height", "exposed_height"}
_BASE_KEYS = {"embedment", "at", "strata"}


def structure_of(project: Project) -> Structure:
    """The wall or the slope to lay out."""
    if project.structure is None:
        raise ProjectError("only a [wall] or a [reinforced_slope] can be laid out, and the file has neither", "wall")
    return project.structure


def refuse_scenarios_that_change_the_layout(project: Project, options: Optimize) -> None:
    """One layout must serve every scenario."""
    table = structure_of(project).table
    chosen = _LAYOUT_KEYS | (_BASE_KEYS if options.embedment else set())
    for scenario in project.scenarios:
        for path in (*scenario.set, *scenario.without):
            for place in project._places(project.to_dict(), path):
                if place.steps[0] == table and (len(place.steps) == 1 or place.steps[1] in chosen):
                    cause = "depends on the layout, which the optimiser chooses; take it out, and check it afterwards"
                    raise ProjectError(cause, f"scenario {scenario.name!r}: {path}")


def main_choices(project: Project, options: Optimize) -> list[Choice]:
    """Each product, and each spacing of steel, cheapest first."""
    usable = {name: each for name, each in project.products.items() if not each.is_nail_or_anchor}
    names = options.products or [name for name, each in usable.items() if each.price is not None] or list(usable)
    for name in names:
        if name not in usable:
            raise ProjectError(f"{name!r} is a nail or an anchor, which cannot be a layer", "optimize.products")
    if unpriced := [name for name in names if usable[name].price is None]:
        raise _no_price(unpriced)
    return sorted({choice for name in names for choice in _choices_of(project, name, options)})


def secondary_choice(project: Project, choices: list[Choice]) -> tuple[Choice, float] | None:
    """The file's own secondary layer, with its length. A slope without one takes the cheapest product."""
    for _, group in structure_of(project).layer_groups():
        if group.secondary:
            return _choice(project, group.product, group.spacing, group.connection_strength), group.length
    return (choices[0], 0.0) if project.reinforced_slope else None


def _no_price(names: list[str]) -> ProjectError:
    others = f", and so for {', '.join(map(repr, names[1:]))}" if names[1:] else ""
    return ProjectError(f"is needed to find the cheapest layout{others}", f"products.{names[0]}.price")


def _choice(project: Project, name: str, spacing: float | None, connection: float | None) -> Choice:
    product = project.products[name]
    if product.price is None:
        raise _no_price([name])
    return Choice(product.price * laid_per_length(product, spacing), name, spacing, connection)


def _choices_of(project: Project, name: str, options: Optimize) -> Iterator[Choice]:
    """A connection that the file's layers state is kept, at its least, also for a product with none of its own."""
    product = project.products[name]
    groups = [group for _, group in structure_of(project).layer_groups() if not group.secondary]
    stated = [group for group in groups if group.connection_strength is not None]
    stated = [group for group in stated if group.product == name] or ([] if product.connection else stated)
    connection = min((group.connection_strength or 0.0 for group in stated), default=None)
    if product.element_width_mm is None:
        yield _choice(project, name, None, connection)
        return
    own = [group for group in groups if group.product == name] or groups
    spacings: list[float | None] = list(options.spacings or [group.spacing for group in own if group.spacing])
    for spacing in spacings or [None]:
        try:
            check_spacing(product, project.unit_system, spacing)
        except KeyProblem as problem:
            raise ProjectError(f"{problem.cause} ({name!r})", "optimize.spacings") from None
        yield _choice(project, name, spacing, connection)
