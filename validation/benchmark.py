"""Measures the speed figures, and rewrites the tables in docs/performance.md. It needs Linux or macOS."""

import argparse
import platform
import re
import subprocess
import sys
import tempfile
import venv
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from slope._search.threads import available_cores
from validation import (
    analysis_speed,
    command_speed,
    job_speed,
    live_speed,
    optimize,
    search_speed,
    sweep_speed,
    tension,
    time_shares,
)
from validation.pages import rewrite, table
from validation.search_speed import Row

PEERS = ("pyslope", "xslope", "lythosle")


def install_peers(folder: Path) -> Path:
    venv.create(folder, with_pip=True)
    subprocess.run([folder / "bin" / "pip", "install", "--quiet", *PEERS], check=True)
    return folder / "bin" / "python"


def hardware() -> str:
    details = Path("/proc/cpuinfo").read_text() if platform.system() == "Linux" else ""
    name = re.search(r"model name\s*: (.*)", details)
    processor = (name[1] if name else platform.processor()) + (" with AVX-512" if "avx512f" in details else "")
    software = f"{platform.system()}, Python {platform.python_version()}, Numba {version('numba')}"
    return f"Measured on {available_cores()} cores of {processor}; {software}."


def everyday(folder: Path) -> Iterator[Row]:
    yield from search_speed.against_the_limit()
    yield from analysis_speed.whole_wall()
    yield analysis_speed.two_threads()
    yield command_speed.with_pictures(folder)
    yield from job_speed.measure(folder)
    yield tension.speed()
    yield optimize.speed()
    yield from live_speed.measure()
    yield from command_speed.starting(folder)


def at_scale(folder: Path, peers_python: Path | None) -> Iterator[Row]:
    yield from search_speed.against_peers(peers_python or install_peers(folder / "peers"))
    yield search_speed.two_threads()
    yield command_speed.longer_search(folder)
    yield from search_speed.larger_sections()
    yield from sweep_speed.measure()


def write(part: str, rows: Iterator[Row]) -> None:
    lines = []
    for *cells, met in rows:
        lines.append((*cells, "yes" if met else "**no**"))
        print(*lines[-1], sep=" | ", file=sys.stderr, flush=True)
    heading = ["work", "measured", "target", "met"]
    rewrite("performance.md", f"benchmark-{part}", f"{hardware()}\n\n{table(heading, lines)}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m validation.benchmark", description=__doc__)
    parser.add_argument("--part", choices=["everyday", "scale", "profile"], help="default: all")
    parser.add_argument("--peers", type=Path, metavar="PYTHON", help="an interpreter that already has the peers")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        for part, rows in {"everyday": everyday(Path(name)), "scale": at_scale(Path(name), options.peers)}.items():
            if options.part in (None, part):
                write(part, rows)
    if options.part in (None, "profile"):
        shares = table(time_shares.HEADING, list(time_shares.measure()))
        rewrite("performance.md", "benchmark-profile", f"{hardware()}\n\n{shares}")


if __name__ == "__main__":
    main()
