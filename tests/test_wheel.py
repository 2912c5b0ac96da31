"""The wheel holds the dashboard and the examples, and works away from the checkout."""

import ast
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
OPEN_PAGES = """
from pathlib import Path
from streamlit.testing.v1 import AppTest
from ordlib.cli import app_script

script = app_script()
assert script.is_relative_to(Path.cwd()), script
assert (script.parent / ".streamlit" / "config.toml").is_file()
app = AppTest.from_file(str(script), default_timeout=120).run()
assert not app.exception
assert not app.switch_page("pages/analyze.py").run().exception
print(len(app.get("plotly_chart")))
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("installed")
    offline = ["--no-build-isolation", "--no-deps", "--no-index", "--disable-pip-version-check", "--quiet"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", home, ROOT], check=True)
    return home


@pytest.fixture
def run_installed(home):
    environment = os.environ | {"PYTHONPATH": str(home)}
    return lambda *arguments: subprocess.check_output([sys.executable, *arguments], cwd=home, env=environment)


def files(folder):
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path for path in found if "__pycache__" not in path.parts and not path.name.startswith(".")}


def test_the_wheel_carries_every_asset_table_and_page(home):
    assert files(ROOT / "ordlib") <= files(home / "ordlib")
    assert files(ROOT / "pages") == files(home / "ordlib" / "_app" / "pages")


def test_every_package_that_is_imported_has_a_lower_bound():
    lines = [line for line in (ROOT / "requirements.txt").read_text().splitlines() if not line.startswith("#")]
    # The Makefile turns this form into exact versions.
    bounded = {re.fullmatch(r"([\w-]+)>=[\d.]+(,<[\d.]+)?", line)[1].replace("-", "_") for line in lines}
    sources = [*ROOT.glob("ordlib/**/*.py"), *ROOT.glob("pages/*.py"), ROOT / "app.py"]
    nodes = [node for path in sources for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    used = {name.partition(".")[0] for name in names}
    assert used - sys.stdlib_module_names - {"ordlib"} <= bounded


def test_the_installed_dashboard_opens_on_an_example(run_installed):
    assert int(run_installed("-c", OPEN_PAGES)) >= 1


def test_the_installed_command_fits_a_file(run_installed):
    (result,) = json.loads(run_installed("-m", "ordlib.cli", "fit", "--json", "ordlib/data/samples/wti.csv"))
    assert (result["kind"], result["count"]) == ("prices", 8321)
