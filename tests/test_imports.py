"""What `import ordlib` loads and offers. The direction of imports is a contract in pyproject.toml."""

import subprocess
import sys
from pathlib import Path

import ordlib

ROOT = Path(__file__).parent.parent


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
    summarize Cycle Stable join_tracks"""
    assert sorted(ordlib.__all__) == sorted(promised.split())
    assert all(hasattr(ordlib, name) for name in ordlib.__all__)
