"""The factors of safety that a global analysis must reach: one for every surface, or one for each kind."""

from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, Field, TypeAdapter, ValidatorFunctionWrapHandler, WrapValidator

from mse._interface import Model, Number
from slope._model.keys import keys_of

MODES = ("deep-seated", "compound", "internal")

Target = Annotated[Number, Field(gt=0, le=100)]


class Targets(Model):
    """The table form of an analysis's `required` and `seismic_required`."""

    shorthand: ClassVar[str] = "global"  # the key that a number in place of the table stands for

    global_: Target | None = Field(None, alias="global", description="Factor to reach in any mode without its own")
    deep_seated: Target | None = Field(None, alias="deep-seated", description="Factor to reach on deep-seated surfaces")
    compound: Target | None = Field(None, description="Factor to reach on compound surfaces")
    internal: Target | None = Field(None, description="Factor to reach on internal surfaces")
    local: Target | None = Field(None, description="Factor to reach in local failures, which count only with it")


_TARGET = TypeAdapter(Target, config={"defer_build": True, "allow_inf_nan": False})


def _number_or_table(value: Any, _handler: ValidatorFunctionWrapHandler) -> Any:
    """Check the value as the form that it has, so that a refusal speaks of that form alone."""
    return Targets.model_validate(value) if isinstance(value, dict | Targets) else _TARGET.validate_python(value)


RequiredFactors = Annotated[Target | Targets, WrapValidator(_number_or_table)]


def given_targets(required: float | BaseModel | None) -> dict[str, float]:
    """The targets that an analysis's or a wall's `required` gives, by their names in the file."""
    if required is None:
        return {}
    if not isinstance(required, BaseModel):
        return {"global": required}
    values = {key.name: getattr(required, key.attribute) for key in keys_of(Targets).values()}
    return {name: value for name, value in values.items() if value is not None}
