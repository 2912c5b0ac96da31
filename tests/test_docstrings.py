"""`help()` is the reference: each name in docs/api.md has a numpydoc docstring. test_docs.py runs the examples."""

import dataclasses
import inspect
import pkgutil
import re
from pathlib import Path

import pytest
from numpydoc.docscrape import NumpyDocString

import ordlib

PAGE = (Path(__file__).parent.parent / "docs" / "api.md").read_text(encoding="utf-8")
TABLES = re.findall(r"(?:^\|.*\n)+", PAGE, re.MULTILINE)


def first_cells(table):
    return " ".join(re.findall(r"^\|([^|]*)", table, re.MULTILINE))


def names_in_modules():
    """Find the names that are not imported from `ordlib` itself: in full, or in a table headed "in `MODULE`"."""
    yield from re.findall(r"^\| `(ordlib\.[\w.]+)\(", PAGE, re.MULTILINE)
    for table in TABLES:
        if heading := re.match(r"\| in `([\w.]+)`", table):
            yield from (f"{heading[1]}.{name}" for name in re.findall(r"`([\w.]+)\(", first_cells(table)))


PUBLIC = {f"ordlib.{name}": getattr(ordlib, name) for name in ordlib.__all__} | {
    name: pkgutil.resolve_name(name) for name in names_in_modules()
}
FUNCTIONS = [name for name, found in PUBLIC.items() if inspect.isfunction(found)]
CLASSES = [name for name, found in PUBLIC.items() if inspect.isclass(found) and not issubclass(found, Exception)]


def docstring(name):
    return NumpyDocString(inspect.cleandoc(PUBLIC[name].__doc__ or ""))


def described(name, section):
    """List the names that a section describes. One entry may cover several, as in "low, high : float"."""
    entries = [entry for entry in docstring(name)[section] if entry.desc]
    return [part.strip("* ") for entry in entries for part in entry.name.split(",")]


def said_of(class_name):
    """Join the paragraphs and the rows of tables that name a class. `Analysis` has a table of its own."""
    if class_name == "Analysis":
        return next(first_cells(table) for table in TABLES if table.startswith("| fields |"))
    return " ".join(part for part in re.split(r"\n(?=[\n|])", PAGE) if f"`{class_name}`" in part)


def test_the_page_lists_all_that_ordlib_exports():
    assert [name for name in ordlib.__all__ if not re.search(rf"`{name}\b", PAGE)] == []


def test_names_are_found_in_each_module_of_the_page():
    modules = {name.split(".")[1] for name in names_in_modules()}
    assert modules == {"analysis", "data", "publish"}


@pytest.mark.parametrize("name", PUBLIC)
def test_has_a_summary_and_an_example(name):
    assert "".join(docstring(name)["Summary"])
    assert any(line.startswith(">>> ") for line in docstring(name)["Examples"])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_describes_its_parameters_and_its_result(name):
    assert sorted(described(name, "Parameters")) == sorted(inspect.signature(PUBLIC[name]).parameters)
    assert docstring(name)["Returns"]


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_describes_the_fields_that_the_page_promises_and_none_that_it_lacks(name):
    found, listed = PUBLIC[name], {*described(name, "Parameters"), *described(name, "Attributes")}
    fields = {field.name for field in dataclasses.fields(found)} if dataclasses.is_dataclass(found) else set()
    fields |= set(dir(found))
    assert listed <= fields
    assert fields & set(re.findall(r"`(\w+)`", said_of(found.__name__))) <= listed
