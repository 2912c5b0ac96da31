"""Fails when a version of Streamlit renames a part of the page that our styles and scripts look for."""

import re
from pathlib import Path

import streamlit as st

from tests.ui.pages import APP

ROOT = APP.parent
SOURCES = [APP, *ROOT.glob("pages/*.py"), *ROOT.glob("ordlib/**/*.py")]
# Streamlit's names for the parts of a page: test ids, and classes and keys such as stMain.
PAGE_NAMES = re.compile(r'(?<=data-testid=")\w+|\bst[A-Z][A-Za-z]+|\bdata-(?:test-[a-z-]+|stale|baseweb)\b')


def test_every_name_that_our_styles_and_scripts_look_for_is_in_streamlits_own():
    ours = [*SOURCES, *ROOT.glob("ordlib/**/*.css"), *ROOT.glob("ordlib/**/*.js")]
    wanted = {name for path in ours for name in PAGE_NAMES.findall(path.read_text(encoding="utf-8"))}
    bundle = b"".join(path.read_bytes() for path in Path(st.__file__).parent.glob("static/**/*.js"))
    assert "stMain" in wanted
    assert [name for name in sorted(wanted) if not re.search(rf"{name}\b".encode(), bundle)] == []


def test_no_code_imports_streamlits_runtime():
    assert [path.name for path in SOURCES if "streamlit.runtime" in path.read_text(encoding="utf-8")] == []
