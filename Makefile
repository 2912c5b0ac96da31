# Each target sets up what it needs in .venv. Choose the interpreter with, say, `make run PYTHON=python3.13`.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench evidence

run: .venv/has-app
	$(BIN)/ordlib app $(OPTIONS)

test: .venv/has-test
	$(BIN)/python -m pytest $(OPTIONS)

lint: .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/has-bench
	$(BIN)/python -m benchmarks $(OPTIONS)

evidence: .venv/has-app
	$(BIN)/python -m benchmarks.evidence $(OPTIONS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("ordlib needs Python 3.11 or later. Name one with: make PYTHON=...")'
	$(PYTHON) -m venv .venv

.venv/has-app: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --editable .
	touch $@

.venv/has-test .venv/has-bench: .venv/has-%: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --editable '.[$*]'
	touch $@ .venv/has-app
