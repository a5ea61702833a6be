"""The `slope` command. A command imports what it needs when it runs, so that help and refusals come at once."""

import gc
import os
import sys
import traceback
from collections.abc import Sequence
from typing import Any, NoReturn

from slope._cli.console import (
    BAD_INPUT,
    INTERNAL_ERROR,
    INTERRUPTED,
    drop_unwritten,
    note,
    plain_warnings,
    writing_results,
)
from slope._errors import ProjectError, StudyFault, described, is_interrupt


def main() -> NoReturn:
    """The program's entry point."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a console may lack a name's letters
    sys.unraisablehook = _unraisable
    gc.set_threshold(100_000)  # importing Numba makes many objects and no garbage
    code = invoke(sys.argv[1:])
    drop_unwritten()
    gc.freeze()  # spares a last sweep of them on the way out
    sys.exit(code)


def invoke(arguments: Sequence[str]) -> int:
    """Run one command line, and return its exit code."""
    try:
        code = _run(arguments)
    except ProjectError as error:
        note(f"Error: {error}")
        code = BAD_INPUT
    except (Exception, KeyboardInterrupt) as error:
        code = INTERRUPTED if is_interrupt(error) else _report_fault(error)
    if code == INTERRUPTED:
        note("Stopped.")
    return code


def _run(arguments: Sequence[str]) -> int:
    from slope._cli.app import Escaped, app

    try:
        with plain_warnings():
            app(list(arguments), prog_name="slope")
    except SystemExit as end:
        return 0 if isinstance(end.__context__, BrokenPipeError) else int(end.code or 0)  # help, to a closed pipe
    except Escaped as escaped:
        raise escaped.args[0] from escaped.args[0].__cause__
    except OSError:  # no command's own, so it came of printing the help
        with writing_results():
            raise
    return 0


def _report_fault(error: BaseException) -> int:
    if sys.flags.dev_mode:
        traceback.print_exception(error)
    if isinstance(error, StudyFault):
        note(f"Error: {error}")
    else:
        place = traceback.extract_tb(error.__traceback__)[-1]
        note(f"Error: the program failed ({described(error)}) in {os.path.basename(place.filename)}:{place.lineno}.")
    note("This is no verdict on the design. To see the details, run it again as: python -X dev -m slope ...")
    return INTERNAL_ERROR


def _unraisable(event: Any) -> None:
    """Ctrl-C inside one of the compiler's callbacks would be printed and then ignored."""
    if is_interrupt(event.exc_value):
        note("Stopped.")
        os._exit(INTERRUPTED)
    sys.__unraisablehook__(event)
