"""Start another Python that imports what this one does, and not the user's script."""

import os
import subprocess
import sys

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def start_python(code: str, pipes: int) -> "subprocess.Popen[bytes]":
    """Run `code`, with `pipes` as its input and its output. Raises OSError where no process can be started."""
    if getattr(sys, "frozen", False) or not os.path.basename(sys.executable or "").lower().startswith("py"):
        raise OSError("Python is embedded in another program")
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"import sys; sys.path[:] = sys.argv[1:]; {code}", *map(str, sys.path)],
        stdin=pipes,
        stdout=pipes,
        stderr=subprocess.DEVNULL,
        env=os.environ | _ONE_THREAD,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
