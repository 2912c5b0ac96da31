"""Fails when a version of Streamlit moves one of the private parts that the app leans on."""

import re
from pathlib import Path

import streamlit as st
from streamlit.runtime import Runtime
from streamlit.testing.v1 import AppTest

from ordlib.ui.streamlit_internals import in_a_page
from tests.test_imports import ROOT, SOURCES, imported

# Streamlit's names for the parts of a page: test ids, and classes and keys such as stMain.
PAGE_NAMES = re.compile(r'(?<=data-testid=")\w+|\bst[A-Z][A-Za-z]+|\bdata-(?:test-[a-z-]+|stale|baseweb)\b')


def page():
    import streamlit as st

    from ordlib.ui.streamlit_internals import current_session, in_a_page

    st.file_uploader("File")
    session = current_session()
    arrived = session.arrivals()
    for arrival in arrived:
        session.release(arrival)
    st.session_state["seen"] = in_a_page(), [(file.name, file.data) for file in arrived], session.arrivals()


def test_a_session_lists_and_releases_its_files():
    app = AppTest.from_function(page, default_timeout=60).run()
    app.file_uploader[0].set_value(("a.csv", b"1\n2\n", "text/csv")).run()
    assert app.session_state["seen"] == (True, [("a.csv", b"1\n2\n")], [])
    assert not in_a_page() and callable(Runtime.is_active_session)


def test_one_file_imports_streamlits_private_parts():
    # The type of a container, and the entry point of the `streamlit` command.
    public = {(), ("delta_generator", "DeltaGenerator"), ("web", "cli")}
    users = {
        path.name
        for path in SOURCES
        for package, *inner in imported(path)
        if package == "streamlit" and tuple(inner) not in public and inner[0] not in ("components", "errors", "typing")
    }
    assert users == {"streamlit_internals.py"}


def test_every_name_that_our_styles_and_scripts_look_for_is_in_streamlits_own():
    ours = [*SOURCES, *ROOT.glob("ordlib/**/*.css"), *ROOT.glob("ordlib/**/*.js")]
    wanted = {name for path in ours for name in PAGE_NAMES.findall(path.read_text(encoding="utf-8"))}
    bundle = b"".join(path.read_bytes() for path in Path(st.__file__).parent.glob("static/**/*.js"))
    assert "stMain" in wanted
    assert [name for name in sorted(wanted) if not re.search(rf"{name}\b".encode(), bundle)] == []
