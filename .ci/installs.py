"""Installs the last commit as a wheel and from its git URL, with no extras, and runs each in an empty folder."""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

URL = f"git+{Path(__file__).resolve().parents[1].as_uri()}"


def check(requirement: str, folder: Path) -> str:
    """Gives the digest of the code that was installed."""
    venv.create(folder / "env", with_pip=True)
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    empty = folder / "Mur de soutènement"
    empty.mkdir()
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(program: str, *arguments: str) -> bytes:
        return subprocess.check_output([scripts / program, *arguments], cwd=empty, env=environment)

    run("python", "-m", "pip", "install", "--quiet", "--no-compile", requirement)
    run("slope", "new", "wall")
    assert json.loads(run("slope", "run", "wall.toml", "--json", "--strict", "--out", "results"))["passed"]
    run("slope", "report", "wall.toml")
    assert (empty / "results" / "safety-map.png").stat().st_size
    assert (empty / "wall.html").stat().st_size
    return run("python", "-c", "from slope._version import code_digest; print(code_digest())").decode().strip()


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        os.environ.setdefault("NUMBA_CACHE_DIR", name)  # the second install then need not compile
        subprocess.check_call([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", name, URL])
        (wheel,) = folder.glob("*.whl")
        digest = check(str(wheel), folder / "wheel")
        assert check(URL, folder / "git") == digest
        print(f"slope-mse {digest} installs and runs from {wheel.name} and from its git URL")


if __name__ == "__main__":
    main()
