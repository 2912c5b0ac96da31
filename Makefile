# Each target sets up what it needs in .venv. Choose the interpreter with, say, `make run PYTHON=python3.13`.
PYTHON ?= python3
BIN := .venv/bin
OLDEST := .venv-oldest

.PHONY: run test test-oldest test-engines lint bench evidence tables

run: .venv/has-app
	$(BIN)/ordlib app $(OPTIONS)

# Threads within NumPy would only take time from the browser, or from the other target.
test test-oldest: export OMP_NUM_THREADS = 1
test test-oldest: export OPENBLAS_NUM_THREADS = 1
# A file stays in one process, so that its fixtures are made once. A new process would repeat a test that hung.
test: .venv/has-test
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile --max-worker-restart 0 $(OPTIONS)

# A smoke set on exactly the lower bounds, which need Python 3.11 or 3.12. Together these files use every dependency.
SMOKE := test_theory.py test_scipy_laws.py test_plotting.py test_progress.py test_stored_files.py \
	data/reading/test_encodings.py data/reading/test_frames.py data/reading/test_times.py data/reading/test_workbook.py \
	data/test_yahoo.py analysis/test_result.py analysis/test_summary.py analysis/test_export.py \
	publish/test_corrections_in_print.py publish/test_table.py ui/serving/test_jobs.py browser/test_every_page.py
test-oldest: $(OLDEST)/has-test
	$(OLDEST)/bin/python -m pytest -o cache_dir=$(OLDEST)/pytest-cache $(addprefix tests/,$(SMOKE)) $(OPTIONS)

# The app in Firefox and in WebKit, the engine of Safari. It needs Debian's firefox-esr, webkit2gtk-driver and xvfb, and
# geckodriver on the path, which conda-forge has.
test-engines: .venv/has-engines
	$(BIN)/python -m pytest tests/engines $(OPTIONS)

lint: .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/has-bench
	$(BIN)/python -m benchmarks $(OPTIONS)

evidence: .venv/has-app
	$(BIN)/python -m benchmarks.evidence $(OPTIONS)

# Makes the tables of the families of laws again, in about a quarter of an hour.
tables: .venv/has-app
	$(BIN)/python -m benchmarks.tables theory chance

$(BIN)/pip $(OLDEST)/bin/pip: %/bin/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("ordlib needs Python 3.11 or later. Name one with: make PYTHON=...")'
	$(PYTHON) -m venv $*

.venv/has-app: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --editable .
	touch $@

.venv/has-test .venv/has-engines .venv/has-bench: .venv/has-%: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --editable '.[$*]'
	touch $@ .venv/has-app

$(OLDEST)/has-test: pyproject.toml requirements.txt | $(OLDEST)/bin/pip
	sed 's/>=/==/' requirements.txt > $(OLDEST)/pins.txt
	$(OLDEST)/bin/python -m pip install --requirement $(OLDEST)/pins.txt --editable '.[test]'
	touch $@
