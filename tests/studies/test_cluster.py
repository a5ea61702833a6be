import importlib
import os
import socket
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster

import slope
from slope._studies.execution import cluster

LENGTH, FRICTION = "wall.layers.length", "soils.site.friction_angle"
COHESION = "soils.clay.cohesion"
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
NO_DASHBOARD = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}  # its HTTP port would be on every interface


@pytest.fixture(scope="module")
def client():
    workers = LocalCluster(n_workers=2, threads_per_worker=2, scheduler_kwargs=NO_DASHBOARD, **LOOPBACK)
    with workers, Client(workers, set_as_default=False) as client:
        yield client


def test_the_command_takes_an_address(client, command):
    line = f"sweep wall.toml --vary {LENGTH}=0,12,14 --out"
    assert command(f"{line} there.csv --scheduler {client.scheduler.address}")[0] == command(f"{line} here.csv")[0] == 0
    assert Path("there.csv").read_bytes() == Path("here.csv").read_bytes()


def test_design_and_reliability_run_there_too(client, cut):
    key = "soils.clay.cohesion"
    assert slope.design(cut, key, (30, 50), 1, scheduler=client).value == 42
    there, here = (slope.reliability(cut, {key: "normal:sd=9"}, samples=50, scheduler=each) for each in (client, None))
    assert there.to_dict() == here.to_dict()


@contextmanager
def patched(client, workers, module, name, value):
    """Change a module on some of the cluster's workers."""

    def change(undo):
        target = importlib.import_module(module)
        usual = vars(target).setdefault(f"usual_{name}", getattr(target, name))
        setattr(target, name, usual if undo else value)

    client.run(change, False, workers=workers)
    try:
        yield
    finally:
        client.run(change, True, workers=workers)


def test_a_worker_with_other_code_of_the_same_version_is_refused(client, cut):
    odd = list(client.nthreads())[-1:]
    with (
        patched(client, odd, "slope._version", "code_digest", partial(str, f"{slope.__version__}+other")),
        pytest.raises(slope.ProjectError, match=f"worker at {odd[0]} lacks .*it has {slope.__version__}.other"),
    ):
        slope.sweep(cut, {COHESION: [40]}, scheduler=client)


def test_a_worker_that_joins_with_other_code_is_refused(client, cut, monkeypatch):
    monkeypatch.setattr(cluster, "code_digest", lambda: "other")  # after the first check, which has its own
    with pytest.raises(slope.ProjectError, match="a worker lacks"):
        slope.sweep(cut, {COHESION: [40]}, scheduler=client)


def test_a_worker_with_another_dask_is_refused(client, cut):
    odd = list(client.nthreads())[-1:]
    with (
        patched(client, odd, "distributed.versions", "get_package_info", lambda _: {"distributed": "2024.8.0"}),
        pytest.raises(slope.ProjectError, match=f"worker at {odd[0]} has Dask 2024.8.0, and this machine has"),
    ):
        slope.sweep(cut, {COHESION: [40]}, scheduler=client)


def test_a_scheduler_with_another_dask_is_refused_before_connecting(client, command, monkeypatch):
    old = {"packages": {"distributed": "2024.8.0"}}
    monkeypatch.setitem(client.cluster.scheduler.handlers, "versions", lambda: old)
    code, _, error = command(f"sweep cut.toml --vary {COHESION}=40 --scheduler {client.scheduler.address}")
    assert (code, "the scheduler has Dask 2024.8.0" in error) == (2, True)
    assert not Path("cut-sweep.csv").exists()


def test_the_work_of_a_faulty_worker_goes_to_another(client, cut):
    vary, told, workers = {COHESION: "uniform:min=45,max=50"}, [], list(client.nthreads())
    with patched(client, workers[:1], "slope._studies.execution.job", "analyze_job", None):
        found = slope.reliability(cut, vary, samples=40, scheduler=client, progress=lambda text, _: told.append(text))
    assert found.to_dict() == slope.reliability(cut, vary, samples=40, workers=1).to_dict()
    assert sum(text.startswith(f"The worker at {workers[0]} failed") for text in told) == 1


def test_a_fault_on_every_worker_stops_the_study(client, command, read_csv):
    with patched(client, None, "slope._studies.execution.job", "analyze_job", None):
        code, _, error = command(f"sweep cut.toml --vary {COHESION}=40,41 --scheduler {client.scheduler.address}")
    assert (code, read_csv("cut-sweep.csv")) == (4, [])
    assert f"{COHESION} = 40" in error


def test_a_worker_killed_midway_loses_no_row(client, quick_wall, assert_single_runs, monkeypatch):
    monkeypatch.setattr(cluster, "_QUEUED", 1)
    monkeypatch.setattr(cluster, "_TASK_SECONDS", 0)
    before = client.run(os.getpid)

    def kill(message, _fraction):
        if message.startswith("4 of"):
            psutil.Process(next(iter(before.values()))).kill()

    vary = {LENGTH: "12:17:1", FRICTION: [26, 28, 30]}
    rows = slope.sweep(quick_wall, vary, scheduler=client, progress=kill)
    assert [(row[LENGTH], row[FRICTION]) for row in rows] == [(x, y) for x in range(12, 18) for y in (26, 28, 30)]
    assert_single_runs(quick_wall, rows, vary)
    assert next(iter(before)) not in client.nthreads()
    assert client.status == "running"


def test_a_scheduler_that_does_not_answer(command, monkeypatch):
    monkeypatch.setattr(cluster, "TIMEOUT", 0.2)
    with socket.socket() as held:  # ours, and not listening
        held.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        code, _, error = command(f"sweep wall.toml --vary {LENGTH}=14 --out rows.csv --scheduler {address}")
    assert code == 2
    assert f"no Dask scheduler answers at {address}" in error
    assert not Path("rows.csv").exists()
