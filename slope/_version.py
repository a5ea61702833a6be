"""The version, which the build also reads, and a digest that tells apart two copies of one version."""

import hashlib
from functools import cache
from pathlib import Path

__version__ = "0.2.0"


@cache
def code_digest() -> str:
    """The version and a digest of the source. It is the same in any folder and on any system."""
    return f"{__version__}+{_source_digest(Path(__file__).parent.parent)}"


def _source_digest(root: Path) -> str:
    sources = {
        path.relative_to(root).as_posix(): path.read_bytes().replace(b"\r\n", b"\n")  # git may change line ends
        for package in ("slope", "mse")
        for path in (root / package).rglob("*.py")
        if all(map(str.isidentifier, path.relative_to(root).with_suffix("").parts))  # not "jit (1).py"
    }
    digest = hashlib.sha256()
    for name, source in sorted(sources.items()):
        digest.update(b"\0".join([name.encode(), source, b""]))
    return digest.hexdigest()[:12]
