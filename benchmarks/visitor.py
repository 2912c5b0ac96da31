"""A visitor with no browser, who speaks Streamlit's own protocol to a server on loopback."""

import asyncio
import json
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import urlsplit

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Element_pb2 import Element
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.driver import Server

_PATIENCE_SECONDS = 300


class Visitor:
    """`elements` are those that the latest run has drawn, by their place. `errors` are all that a page ever showed."""

    def __init__(self, server: Server, socket: ClientConnection) -> None:
        self.elements: dict[tuple[int, ...], Element] = {}
        self.errors: list[str] = []
        self.finished = False
        self._server, self._socket = server, socket
        self._page = self._query = self._session = self._slider = ""
        self._answered = False
        self._widgets: dict[str, WidgetState] = {}
        self._cache: dict[str, ForwardMsg] = {}
        self._file_urls: Any = None
        self._moves = 0
        self._news = asyncio.Event()

    async def open(self, link: str) -> None:
        self._page, self._query = urlsplit(link).path, urlsplit(link).query
        await self._rerun()

    async def move_q(self, q: float) -> None:
        self._moves += 1
        report = json.dumps({"report": {"value": q, "serial": self._moves}})
        self._slider = self._slider or self.find("bidi_component", "-slider-q").id
        await self._set(WidgetState(id=self._slider, json_value=report))

    async def press(self, label: str) -> None:
        button = next(element.button for element in self.elements.values() if element.button.label == label)
        await self._rerun(WidgetState(id=button.id, trigger_value=True))

    async def upload(self, name: str, content: bytes) -> None:
        state = WidgetState(id=self.find("file_uploader").id)
        message = BackMsg()
        message.file_urls_request.session_id = self._session
        message.file_urls_request.file_names.append(name)
        self._file_urls = None
        await self._socket.send(message.SerializeToString())
        urls = await self.until(lambda: self._file_urls)
        await asyncio.to_thread(self._put, urls.upload_url, name, content)
        files = state.file_uploader_state_value.uploaded_file_info
        files.add(name=name, size=len(content), file_id=urls.file_id, file_urls=urls)
        await self._set(state)

    def find(self, kind: str, id_ending: str = "") -> Any:
        """The first such element, or None."""
        found = (getattr(element, kind) for element in self.elements.values() if element.HasField(kind))  # type: ignore[arg-type]
        return next((element for element in found if element.id.endswith(id_ending)), None)

    def sees(self, text: str) -> bool:
        return any(text.encode() in element.SerializeToString() for element in self.elements.values())

    async def until(self, condition: Callable[[], Any]) -> Any:
        async with asyncio.timeout(_PATIENCE_SECONDS):
            while not (found := condition()):
                self._news.clear()
                await self._news.wait()
        return found

    async def drawn(self, condition: Callable[[], Any]) -> Any:
        """As `until`, for what the current run must draw before it ends."""
        await self.until(lambda: condition() or self.finished)
        if not (found := condition()):
            raise AssertionError(f"The page ended without what was expected. Its errors: {self.errors}")
        return found

    async def settle(self) -> None:
        await self.until(lambda: self.finished)

    async def listen(self) -> None:
        async for data in self._socket:
            assert isinstance(data, bytes)
            self._take(ForwardMsg.FromString(data))
            self._news.set()

    def _take(self, message: ForwardMsg) -> None:
        place = tuple(message.metadata.delta_path)
        if message.metadata.cacheable and not message.ref_hash:
            self._cache[message.hash] = message
        message = self._cache[message.ref_hash] if message.ref_hash else message
        match message.WhichOneof("type"):
            case "new_session":
                self._session = message.new_session.initialize.session_id
                self.elements, self._answered, self.finished = {}, True, False
            case "page_info_changed":
                self._query = message.page_info_changed.query_string
            case "file_urls_response":
                self._file_urls = message.file_urls_response.file_urls[0]
            case "script_finished":
                self.finished = self._answered and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            case "delta" if self._answered and message.delta.HasField("new_element"):
                element = self.elements[place] = message.delta.new_element
                if element.HasField("exception"):
                    self.errors.append(element.exception.message or "An error whose text is hidden.")

    async def _set(self, state: WidgetState) -> None:
        self._widgets[state.id] = state
        await self._rerun()

    async def _rerun(self, *triggers: WidgetState) -> None:
        message = BackMsg()
        request = message.rerun_script
        request.page_name, request.query_string = self._page, self._query
        request.widget_states.widgets.extend([*self._widgets.values(), *triggers])
        request.cached_message_hashes.extend(self._cache)
        self.elements, self._answered, self.finished = {}, False, False
        await self._socket.send(message.SerializeToString())

    def _put(self, path: str, name: str, content: bytes) -> None:
        with requests.Session() as http:
            http.trust_env = False
            token = http.get(f"{self._server.url}/_stcore/health", timeout=_PATIENCE_SECONDS).cookies["_streamlit_xsrf"]
            options: dict[str, Any] = {"files": {name: (name, content)}, "headers": {"X-Xsrftoken": token}}
            http.put(self._server.url + path, timeout=_PATIENCE_SECONDS, **options).raise_for_status()


@asynccontextmanager
async def visiting(server: Server) -> AsyncIterator[Visitor]:
    address = f"{server.url.replace('http', 'ws', 1)}/_stcore/stream"
    async with connect(address, proxy=None, max_size=None, ping_interval=None, open_timeout=60) as socket:
        visitor = Visitor(server, socket)
        listening = asyncio.create_task(visitor.listen())
        try:
            yield visitor
        finally:
            listening.cancel()
