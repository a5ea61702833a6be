"""Pictures are the same wherever they are drawn, and none is lost with a worker."""

import io
import os
import time
from functools import partial

import numpy as np
from matplotlib.image import imread

from slope._output.picture_workers import draw_all, picture_workers
from slope._output.plots.png import png_bytes
from slope._output.plots.section import draw_section
from slope._output.results_folder import _picture
from tests.samples import solved


def wait_for(path):
    """Keeps this process busy until the worker has taken the last task."""
    for _ in range(1200):
        if path.exists():
            return b"waited"
        time.sleep(0.05)
    raise TimeoutError


def in_a_worker(task, path):
    path.write_text(str(os.getpid()))
    return task()


def end_unless_in(parent):
    return b"redrawn" if os.getpid() == parent else os._exit(1)


def drawn_by_a_worker(task, path):
    with picture_workers(1) as (worker,):
        _, picture = draw_all([partial(wait_for, path), partial(in_a_worker, task, path)], [worker])
    assert worker.poll() is not None
    return picture, int(path.read_text())


def test_a_worker_draws_the_same_bytes(tmp_path):
    task = _picture("png", draw_section, solved("wall-20ft"))
    picture, process = drawn_by_a_worker(task, tmp_path / "taken")
    assert picture == task()
    assert process != os.getpid()


def test_a_lost_workers_picture_is_drawn_here(tmp_path):
    assert drawn_by_a_worker(partial(end_unless_in, os.getpid()), tmp_path / "taken") == (b"redrawn", os.getpid())


def test_where_no_process_can_start_there_are_no_workers(monkeypatch):
    monkeypatch.setattr("sys.frozen", True, raising=False)
    with picture_workers(2) as workers:
        assert (workers, draw_all([lambda: b"here"], workers)) == ([], [b"here"])


def test_a_png_holds_its_pixels():
    pixels = np.random.default_rng(1).integers(0, 256, (7, 5, 4), dtype=np.uint8)
    assert np.array_equal((imread(io.BytesIO(png_bytes(pixels, 170))) * 255).round(), pixels)
