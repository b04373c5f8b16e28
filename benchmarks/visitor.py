"""A visitor who speaks Streamlit's websocket protocol, as a browser does, without drawing anything."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import ClientConnection, connect
from websockets.typing import Subprotocol

from .server import Server

PATIENCE_S = 120


@dataclass
class Screen:
    """What one rerun sent."""

    seconds: float = 0.0
    first_week_s: float | None = None
    texts: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, query: str = "") -> None:
        self._socket, self._page, self._query = socket, page, query
        self._fields: dict[str, str] = {}  # widget ids by label
        self._folds: dict[str, str] = {}
        self._open: list[str] = []

    def unfold(self, label: str) -> None:
        """Open an expander, and keep it open."""
        self._open.append(self._folds[label])
        self.rerun()

    def rerun(self, label: str = "", value: float = 0.0, meanwhile: Callable[[], None] | None = None) -> Screen:
        """Load the page, or type a value into the number field with this label, and wait for the result."""
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self._page, self._query
        for fold in self._open:
            widget = request.rerun_script.widget_states.widgets.add()
            widget.id, widget.bool_value = fold, True
        if label:
            widget = request.rerun_script.widget_states.widgets.add()
            widget.id, widget.double_value = self._fields[label], value
        start, screen = time.perf_counter(), Screen()
        self._socket.send(request.SerializeToString())
        if meanwhile:
            meanwhile()
        while True:
            message = ForwardMsg.FromString(self._socket.recv(PATIENCE_S, decode=False))
            screen.seconds = time.perf_counter() - start
            if message.HasField("delta"):
                self._read(message, screen)
            elif message.HasField("script_finished") and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                return screen

    def _read(self, message: ForwardMsg, screen: Screen) -> None:
        if (fold := message.delta.add_block.expandable).label:
            self._folds[fold.label] = fold.id
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        if kind == "number_input":
            self._fields[element.number_input.label] = element.number_input.id
        elif kind == "markdown":
            screen.texts.append(element.markdown.body.replace("\\", ""))
        elif kind == "metric":
            screen.texts.append(element.metric.body.replace("\\", ""))
        elif kind == "html" and 'class="menu"' in element.html.body:
            screen.first_week_s = screen.first_week_s or screen.seconds
        elif kind == "exception" or (kind == "alert" and element.alert.format == Alert.ERROR):
            screen.errors.append(element.alert.body or element.exception.message)


@contextmanager
def visit(server: Server, page: str, query: str = "") -> Iterator[Visitor]:
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    with connect(
        address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None, open_timeout=PATIENCE_S
    ) as socket:
        visitor = Visitor(socket, page, query)
        errors = visitor.rerun().errors
        assert not errors, errors
        yield visitor
