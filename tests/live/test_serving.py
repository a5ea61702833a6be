"""The command, who may ask the server, and what it does to files."""

import signal
import subprocess
import sys
import tomllib
from threading import Thread
from urllib.request import ProxyHandler, build_opener

import pytest

import slope
from slope._cli import invoke
from slope._cli.project_files import Starter, write_starter
from slope._errors import Cancelled
from slope._live import messages
from slope._live.app import MAX_REQUEST_BYTES
from slope._live.session import Session
from slope._live.solver import Solver
from tests.samples import ROOT, WALL, WALL_TEXT


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C as a signal")
def test_the_command_prints_its_address_alone_and_stops_on_ctrl_c():
    command = [sys.executable, "-m", "slope", "serve", WALL, "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, cwd=ROOT) as process:
        try:
            address = process.stdout.readline().removesuffix("\n")
            assert address.startswith("http://127.0.0.1:")
            assert b"<title>slope-mse" in build_opener(ProxyHandler({})).open(address).read()
        finally:
            process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert out == ""
    assert "Traceback" not in err


def test_a_missing_file_and_a_port_in_use_are_refused(server, capsys):
    assert invoke(["serve", "absent.toml", "--no-browser"]) == 2
    assert "absent.toml: there is no such file" in capsys.readouterr().err
    assert invoke(["serve", "--no-browser", "--port", str(server.listener.getsockname()[1])]) == 2
    assert "--port" in capsys.readouterr().err


def test_only_its_own_page_is_answered(server, client):
    home, host = client.address.path, client.address.netloc
    assert server.listener.getsockname()[0] == "127.0.0.1"
    status, _, headers = client.request("GET", home, headers={"Origin": f"http://{host}"})
    assert (status, headers["Content-Security-Policy"].split(";")[0]) == (200, "default-src 'self'")
    for path in ("/", "/main.js", "/ask/open", f"{home[:-2]}/"):
        assert client.request("GET", path)[0] == 403
    for headers in ({"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}):
        assert client.request("POST", f"{home}ask/open", "{}", headers)[0] == 403
    assert client.request("GET", f"{home}wall-20ft.toml")[0] == 404


def test_a_request_that_is_too_large_or_malformed_is_refused(client):
    path = f"{client.address.path}ask/draw"
    assert client.request("POST", path, b" " * (MAX_REQUEST_BYTES + 1))[0] == 413
    for body in ("", "[]", '{"data": 1}', '{"move": {"handle": "wall.height", "values": [NaN]}}'):
        assert client.request("POST", path, body)[0] == 400


def test_the_page_may_name_only_files_beside_the_project_or_in_it(client, wall, folder):
    for each in (folder, folder.parent):
        (each / "line.csv").write_text("-50,-5\n50,-5\n")
    data = tomllib.loads(WALL_TEXT)
    assert client.ask("draw", data=data | {"water": {"points": "line.csv"}})["drawing"]["has_water"]
    outside = {"water": {"points": "../line.csv"}}
    for named in (outside, {"scenarios": [{"name": "wet", "set": {"water.points": "../line.csv"}}]}):
        assert "outside the project's folder" in client.ask("draw", data=data | named)["refusal"]["text"]
    wall.write_text(f'{WALL_TEXT}\n[water]\npoints = "../line.csv"\n')
    assert client.ask("draw", data=data | outside)["drawing"]["has_water"]


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_saving_changes_only_what_was_edited(client, wall, ending):
    wall.write_text(WALL_TEXT, newline=ending)
    file = client.ask("open")["file"]
    file["data"]["wall"]["embedment"] = 3
    saved = client.ask("save", data=file["data"], version=file["version"])
    assert wall.read_bytes().decode() == WALL_TEXT.replace("embedment = 2", "embedment = 3").replace("\n", ending)
    assert saved["version"] == client.ask("status")["version"]


def test_neither_an_outside_edit_nor_a_sound_file_is_saved_over(client, wall):
    file = client.ask("open")["file"]
    bad = file["data"] | {"units": "furlongs"}
    assert client.ask("save", data=bad, version=file["version"])["refusal"]["key"] == "units"
    wall.write_text(theirs := f"{WALL_TEXT}# theirs\n")
    assert "another program" in client.ask("save", data=file["data"], version=file["version"])["refusal"]["text"]
    assert wall.read_text() == theirs


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("height = = 3")])
def test_a_design_can_be_saved_when_its_file_is_gone_or_broken(client, wall, damage):
    data = client.ask("open")["file"]["data"]
    damage(wall)
    client.ask("save", data=data, version=client.ask("status")["version"])
    assert slope.load(wall) == slope.load(WALL)


@pytest.mark.parametrize("kind", list(Starter))
def test_every_starter_is_offered_and_opens(kind, folder):
    assert f'value="{kind}"' in (ROOT / "slope/_live/page/index.html").read_text(encoding="utf-8")
    session = Session(None, write_starter)
    data = session.start(messages.Start(kind=kind, name="my wall"))["file"]["data"]
    assert (folder / "my wall.toml").exists()
    assert session.draw(messages.Question(data=data))["drawing"]["handles"]


@pytest.mark.parametrize("name", ["../up", "sub/wall", "", "wall-20ft.toml"])
def test_a_starter_goes_in_no_other_folder_and_over_no_file(name, folder):
    before = {path: path.read_bytes() for path in folder.parent.rglob("*.*")}
    with pytest.raises(slope.ProjectError):
        Session(None, write_starter).start(messages.Start(kind="wall", name=name))
    assert {path: path.read_bytes() for path in folder.parent.rglob("*.*")} == before


def test_newer_work_cancels_older_work_of_its_own_page_alone():
    solver, outcomes = Solver(), []

    def work(channel):
        try:
            with solver.turn(channel):
                outcomes.append(channel)
        except Cancelled:
            outcomes.append("cancelled")

    with solver.turn("one") as cancel:
        threads = [Thread(target=work, args=[channel]) for channel in ("other", "one")]
        for thread in threads:
            thread.start()
        assert cancel.wait(60)
    for thread in threads:
        thread.join()
    assert sorted(outcomes) == ["one", "other"]
