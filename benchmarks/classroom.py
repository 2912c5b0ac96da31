"""Eight browser sessions at once on one server, against the same steps taken alone on another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from urllib.parse import urlencode

import numpy as np
import pandas as pd
import psutil
from playwright.sync_api import Browser, Page

from benchmarks.counting_server import MARK
from benchmarks.driver import Server, chromium, serve, settle, traces
from benchmarks.timing import Row
from ordlib import QGaussian

STUDENTS, MOVES, SETTINGS = 8, 5, 500
_LINK = "simulate?q=1.7&d=5&seed=3"


@dataclass
class Student:
    number: int
    page: Page
    seen: list[object] = field(default_factory=list)

    @property
    def column(self) -> str:
        return f"pupil{self.number}price"

    def move_slider(self) -> None:
        self.page.get_by_role("slider").first.press("ArrowLeft" if self.number % 2 else "ArrowRight")

    def upload(self) -> None:
        returns = QGaussian(1 + self.number / 10).sample(3_000, seed=self.number) / 1_000
        table = pd.DataFrame({self.column: 100 * np.exp(returns.cumsum())}, pd.bdate_range("2010-01-04", periods=3_000))
        # One file name for all, so that only the contents tell the files apart.
        content = table.to_csv(index_label="date").encode()
        self.page.set_input_files("input[type=file]", {"name": "data.csv", "mimeType": "text/csv", "buffer": content})


def _together(students: list[Student], action: Callable[[Student], object], chart: str | None = None) -> None:
    """Everyone acts before anyone waits, so the server has all the work at once."""
    for student in students:
        action(student)
    for student in students:
        settle(student.page)
        if chart:
            student.seen.append(traces(student.page, chart))
        if student.page.get_by_test_id("stException").count():
            raise AssertionError(f"Session {student.number} met an error.")


def _lesson(server: Server, students: list[Student]) -> int:
    """Open one link, move a slider, upload a file. Gives the number of simulations that the link caused."""
    _together(students, lambda s: s.page.goto(f"{server.url}/{_LINK}", wait_until="commit"), "histogram")
    simulations = server.log.read_text().count(MARK)
    _together(students, lambda s: s.page.goto(f"{server.url}/simulate?seed={s.number}", wait_until="commit"))
    for _ in range(MOVES):
        _together(students, Student.move_slider, "histogram")
    _together(students, lambda s: s.page.goto(f"{server.url}/analyze?source=upload", wait_until="commit"))
    _together(students, Student.upload, "curve")
    return simulations


def _memory_over_settings(server: Server, students: list[Student]) -> list[float]:
    """The server's memory in MB after each round of new settings."""
    random = np.random.default_rng(0)

    def new_setting(student: Student) -> None:
        setting = {
            "q": round(random.uniform(-1, 2.9), 2),
            "d": random.integers(3, 7),
            "law": random.choice(["qgaussian", "skewed"]),
            "centering": random.choice(["mean", "median", "none"]),
            "delay": random.choice([1, 1, 2, 9]),
            "seed": random.integers(10**6),
        }
        # As the Forward button would: the session stays, and reruns with this URL.
        move = "query => { history.pushState({}, '', query); dispatchEvent(new PopStateEvent('popstate')); }"
        student.page.evaluate(move, f"?{urlencode(setting)}")

    _together(students, lambda s: s.page.get_by_role("link", name="Simulate", exact=True).click())
    before, memory = server.log.read_text().count(MARK), []
    # A setting that the next one overtakes is never simulated, so count the simulations and not the moves.
    for _ in range(2 * SETTINGS // len(students)):
        _together(students, new_setting)
        memory.append(psutil.Process(server.pid).memory_info().rss / 1e6)
        if server.log.read_text().count(MARK) - before >= SETTINGS:
            return memory
    raise AssertionError("Most of the settings never reached the server.")


def _student(browser: Browser, number: int) -> Student:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(120_000)
    return Student(number, page)


def rows() -> Iterator[Row]:
    launcher = ("-m", "benchmarks.counting_server")
    with chromium() as browser:
        with serve(launcher=launcher) as server:
            students = [_student(browser, number) for number in range(STUDENTS)]
            simulations = _lesson(server, students)
            own = sum(
                [other.number for other in students if other.column in student.page.content()] == [student.number]
                for student in students
            )
            memory = _memory_over_settings(server, students)
            errors = server.log.read_text().count("Traceback")
        equal = 0
        for student in students:
            student.page.close()
            with serve() as server:
                alone = _student(browser, student.number)
                _lesson(server, [alone])
                equal += alone.seen == student.seen
                alone.page.close()

    yield Row(f"simulations run when {STUDENTS} sessions open one link", str(simulations), "1", simulations == 1)
    yield Row("errors in the server's log", str(errors), "0", errors == 0)
    yield Row("sessions that see their own upload and no other", str(own), str(STUDENTS), own == STUDENTS)
    yield Row("sessions whose charts all equal a lone session's", str(equal), str(STUDENTS), equal == STUDENTS)
    yield Row(f"server's peak memory over {SETTINGS} settings", f"{max(memory):.0f} MB", "< 1 GB", max(memory) < 1_000)
    third, last = (np.mean(part) for part in np.array_split(memory, 4)[2:])
    yield Row(
        "its memory in their last quarter over that in the third",
        f"{last / third:.2f}×",
        "≤ 1.05×",
        last / third <= 1.05,
    )
