"""Who and what a calculation is for."""

from typing import Annotated

from pydantic import BeforeValidator, Field, Strict

from mse._interface import Model

_Line = Annotated[str, Strict(), Field(max_length=200)]
_LineOrCount = Annotated[_Line, BeforeValidator(lambda value: str(value) if type(value) is int else value)]


class TitleBlock(Model):
    """The `[title_block]` table, which heads the report."""

    job: _LineOrCount = Field("", description="Name or number of the job")
    client: _Line = Field("", description="Who the work is for")
    author: _Line = Field("", description="Who prepared the calculation")
    checker: _Line = Field("", description="Who checks it")
    revision: _LineOrCount = Field("", description="Its revision")
