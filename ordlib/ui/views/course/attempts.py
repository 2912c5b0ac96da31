"""How far the visitor has come in each lesson. The browser's tab keeps it, so a shared link gives nothing away."""

from dataclasses import asdict, dataclass, field, replace
from uuid import uuid4

import streamlit as st

from ordlib.ui import state
from ordlib.ui.setting_types import Setting, Value

_ATTEMPTS, _VISIT = "lesson_attempts", "lesson_visit"
# After a reload or a lost connection the server starts a new visit, and the tab hands it the old one.
_KEEPER = """export default function ({ data, setTriggerValue }) {
  const kept = JSON.parse(sessionStorage.getItem("ordlib-course"));
  if (kept && kept.visit !== data.visit) setTriggerValue("kept", kept);
  else sessionStorage.setItem("ordlib-course", JSON.stringify(data));
}"""


@dataclass
class Attempt:
    """`prediction` is the place of the chosen answer. `tokens` holds the controls as they were left."""

    prediction: int | None = None
    tried: bool = False
    explained: bool = False
    tokens: dict[str, str] = field(default_factory=dict)

    @property
    def locked(self) -> bool:
        return self.prediction is None

    def shown(self, control: Setting[Value]) -> Setting[Value]:
        """Return the control, or while locked a copy at its default, since the URL's value may show the answer."""
        return replace(control, key=f"locked_{control.key}") if self.locked else control

    def value(self, control: Setting[Value]) -> Value:
        return control.default if self.locked else state.current(control)

    def predict(self, place: int) -> None:
        """Record a prediction. Only the first counts, because it unlocks the picture that shows the answer."""
        if self.locked:
            self.prediction = place

    def explain(self) -> None:
        self.explained = True


def attempts() -> dict[str, Attempt]:
    kept: dict[str, Attempt] = st.session_state.setdefault(_ATTEMPTS, {})
    return kept


def attempt_at(token: str) -> Attempt:
    return attempts().setdefault(token, Attempt())


def keep_in_tab() -> None:
    """Save the attempts in the browser's tab. Call it once in a run, after any change and before slow work."""

    def restore() -> None:
        if kept := st.session_state["keeper"].get("kept"):
            st.session_state[_VISIT] = kept["visit"]
            st.session_state[_ATTEMPTS] = {token: Attempt(**fields) for token, fields in kept["attempts"].items()}

    visit = st.session_state.setdefault(_VISIT, uuid4().hex)
    data = {"visit": visit, "attempts": {token: asdict(attempt) for token, attempt in attempts().items()}}
    st.components.v2.component("course_keeper", js=_KEEPER)(key="keeper", data=data, on_kept_change=restore)
