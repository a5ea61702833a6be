"""Runs one calculation at a time, and drops those that a page no longer wants."""

from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Lock

from slope._analysis.analyze import analyze
from slope._analysis.results import Result
from slope._errors import Cancelled
from slope._live.design import Design

KEPT_RESULTS = 8  # enough to make a few steps of undo instant


class Solver:
    """Holds the latest full results, and nothing that grows with a drag."""

    def __init__(self) -> None:
        self.progress: tuple[str, float | None] | None = None
        self.latest: Result | None = None  # full
        self._results: OrderedDict[str, Result] = OrderedDict()
        self._wanted: dict[str, Event] = {}
        self._turn = Lock()
        self._books = Lock()

    @contextmanager
    def turn(self, *channels: str) -> Iterator[Event]:
        """Cancel the work on these channels, and wait for the solver. The new work runs on the first of them."""
        cancel = Event()
        with self._books:
            self.cancel(*channels)
            self._wanted[channels[0]] = cancel
        try:
            with self._turn:
                if cancel.is_set():
                    raise Cancelled
                try:
                    yield cancel
                finally:
                    self.progress = None
        finally:
            with self._books:
                if self._wanted.get(channels[0]) is cancel:
                    del self._wanted[channels[0]]

    def cancel(self, *channels: str) -> None:
        """Stop the work on these channels; with none, all work."""
        for channel, cancel in list(self._wanted.items()):
            if channel in channels or not channels:
                cancel.set()

    def tell(self, message: str, fraction: float | None) -> None:
        """A `progress` callback, for the page to poll."""
        self.progress = message, fraction

    def known(self, design: Design) -> Result | None:
        """Its full result, if that is still kept."""
        return self._results.get(design.identity)

    def full(self, design: Design, cancel: Event) -> Result:
        """What `slope run` gives: it starts from nothing, so it does not depend on the path that led here."""
        result = self.known(design) or analyze(design.project, progress=self.tell, cancel=cancel)
        self._results[design.identity] = self.latest = result
        self._results.move_to_end(design.identity)
        if len(self._results) > KEPT_RESULTS:
            self._results.popitem(last=False)
        return result

    def provisional(self, design: Design, cancel: Event) -> Result:
        """A short search from the last full result's surfaces."""
        return analyze(design.project, progress=self.tell, conventions=False, start_from=self.latest, cancel=cancel)
