"""Imports run one way, and the heavy libraries stay in their corners."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import ordlib

ROOT = Path(__file__).parent.parent
# A part may import itself and the parts of a lower level. Every other module is the core, at level 0.
LEVELS = {"inference": 1, "data": 1, "analysis": 2, "teaching": 3, "charts": 4, "publish": 5, "plotting": 6, "ui": 7}
LEVELS |= dict.fromkeys(("cli", "pages", "app", "__init__"), 8)
HOMES = {"streamlit": {"app", "pages", "ui", "cli"}, "plotly": {"charts", "plotting"}, "matplotlib": {"publish"}}
SOURCES = sorted([*ROOT.glob("ordlib/**/*.py"), *ROOT.glob("pages/*.py"), ROOT / "app.py"])


def nodes_that_run(node):
    """All but those under `if TYPE_CHECKING`: the words name the types of the results that print through them."""
    yield node
    if not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from nodes_that_run(child)


def imported(path):
    for node in nodes_that_run(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "Relative imports would hide from this test."
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_import_directions(path):
    part = next(name for name in path.relative_to(ROOT).with_suffix("").parts if name != "ordlib")
    for package, *inner in imported(path):
        if package == "ordlib":
            level, other = LEVELS.get(part, 0), LEVELS.get(inner[0], 0)
            assert inner[0] == part or other < level or other == 0, f"{part} imports {inner[0]}"
        assert part in HOMES.get(package, {part}), f"{part} imports {package}"


def test_one_file_touches_yfinance():
    assert [path.name for path in SOURCES if any(name[0] == "yfinance" for name in imported(path))] == ["yahoo.py"]


def test_the_library_alone_loads_no_heavy_package():
    code = (
        "import ordlib, sys; print({'streamlit', 'plotly', 'yfinance', 'matplotlib', 'scipy.stats'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"


def test_the_public_names_are_kept():
    promised = """QGaussian SkewedQGaussian Laplace Uniform pattern_distribution walk_distribution simulate pjsd
    theoretical_distribution fit_q shape_test asymmetry_test read_series fetch_series analyze PatternDistribution
    Simulation QFit TimeSeries Analysis Note TiedStepsWarning compare_laws fit_tail memory_test compare plot
    LawComparison TailFit MemoryTest Difference ShapeTest AsymmetryTest CrossChecks InputError UnknownPattern
    summarize Cycle"""
    assert sorted(ordlib.__all__) == sorted(promised.split())
    assert all(hasattr(ordlib, name) for name in ordlib.__all__)
