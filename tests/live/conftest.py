import json
import shutil
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from tests.samples import ROOT
from validation.live_page import serving


class Client:
    """Asks a server as its page does."""

    def __init__(self, server):
        self.address = urlsplit(server.address)

    def request(self, method, path, body=None, headers=None):
        connection = HTTPConnection(self.address.netloc)
        connection.request(method, path, body, headers or {})
        with connection.getresponse() as response:
            answer = response.status, response.read().decode(), response.headers
        connection.close()
        return answer

    def ask(self, question, **message):
        return json.loads(self.request("POST", f"{self.address.path}ask/{question}", json.dumps(message))[1])


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with a copy of the examples."""
    shutil.copytree(ROOT / "examples", tmp_path / "work")
    monkeypatch.chdir(tmp_path / "work")
    return tmp_path / "work"


@pytest.fixture
def wall(folder):
    return folder / "wall-20ft.toml"


@pytest.fixture
def server(wall):
    with serving(wall) as server:
        yield server


@pytest.fixture
def client(server):
    return Client(server)
