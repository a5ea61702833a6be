"""Listens on the loopback interface until it is stopped."""

import secrets
import socket
from pathlib import Path
from types import FrameType

import uvicorn

from slope._errors import ProjectError
from slope._live.app import application
from slope._live.session import Session, WriteStarter

HOST = "127.0.0.1"
USUAL_PORT = 8642  # a browser keeps unsaved edits by port, so the same one finds them again


class LiveServer(uvicorn.Server):
    """It listens from the moment that it is made, so its `address` can be opened at once."""

    def __init__(self, file: Path | None, port: int | None, write_starter: WriteStarter) -> None:
        self.session = Session(file, write_starter)
        if self.session.document:
            self.session.document.read()  # a value that is wrong can be mended on the page; a broken file cannot
        self.listener = _listener(port)
        port = self.listener.getsockname()[1]
        token = secrets.token_hex(16)
        self.address = f"http://{HOST}:{port}/{token}/"
        app = application(self.session, port, token)
        super().__init__(uvicorn.Config(app, log_level="error", lifespan="off", ws="none", proxy_headers=False))

    def listen(self) -> None:
        """Serve until Ctrl-C."""
        self.run([self.listener])

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self.session.solver.cancel()
        super().handle_exit(sig, frame)


def _listener(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is not None:
            raise ProjectError(
                f"{port} cannot be used ({error.strerror}); leave it out for a free one", "--port"
            ) from None
        listener = socket.create_server((HOST, 0))
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms for its second packet
    return listener
