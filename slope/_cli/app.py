"""The list of commands."""

from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from slope._cli import compare, project_files, run, serve, studies, tension
from slope._cli.console import say
from slope._version import __version__


class Escaped(Exception):
    """Carries an error past Typer, which would end an EOFError or a broken pipe with exit code 1."""


class _Command(TyperCommand):
    def invoke(self, context: Any) -> Any:
        try:
            return super().invoke(context)
        except (EOFError, OSError) as error:
            raise Escaped(error) from None


app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # a [table] in the help, or in a user's argument, is not markup
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
_STUDIES = studies.sweep, studies.design, studies.optimize, studies.reliability
for command in (
    serve.serve,
    project_files.new,
    project_files.check,
    run.run,
    run.report,
    compare.compare,
    tension.tension,
    *_STUDIES,
    project_files.schema,
):
    app.command(cls=_Command, short_help=(command.__doc__ or "").partition("\n\n")[0])(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        say(f"slope-mse {__version__}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Design checks and global stability of reinforced-soil (MSE) walls and slopes, from one TOML file.

    Exit codes: 0 done; 1 something does not pass, with --strict; 2 bad input; 3 an analysis could not be solved;
    4 the program or the machine failed.
    """
