"""The wheel holds the dashboard and the examples, and works away from the checkout."""

import json
import os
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
def run_installed(tmp_path_factory):
    home = tmp_path_factory.mktemp("installed")
    offline = ["--no-build-isolation", "--no-deps", "--no-index", "--disable-pip-version-check", "--quiet"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", home, ROOT], check=True)
    environment = os.environ | {"PYTHONPATH": str(home)}
    return lambda *arguments: subprocess.check_output([sys.executable, *arguments], cwd=home, env=environment)


def test_the_installed_dashboard_opens_on_an_example(run_installed):
    assert int(run_installed("-c", OPEN_PAGES)) >= 1


def test_the_installed_command_fits_a_file(run_installed):
    (result,) = json.loads(run_installed("-m", "ordlib.cli", "fit", "--json", "ordlib/data/samples/wti.csv"))
    assert (result["kind"], result["count"]) == ("prices", 8321)
