"""The command that opens the live page."""

from importlib.util import find_spec
from pathlib import Path
from threading import Thread
from typing import Annotated

import typer

from slope._cli.console import note, say
from slope._cli.project_files import write_starter
from slope._errors import ProjectError


def serve(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help="The project file; without it, the page offers starters.", readable=False),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="The port; without it, 8642 or any free one.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Print the address, and open nothing.")] = False,
) -> None:
    """Open a page on this machine where the safety map follows as you drag the section."""
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise ProjectError("the live page needs two more packages: pip install starlette uvicorn")

    import webbrowser

    from slope._live.server import LiveServer

    server = LiveServer(file, port, write_starter)
    say(server.address)
    note("The page is at that address, on this machine only. Ctrl-C stops it.")
    if not no_browser:
        Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    server.listen()
