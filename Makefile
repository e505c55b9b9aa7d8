PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

BIOME := npx --yes @biomejs/biome@2.6.11

.PHONY: run test test-slow check

# Options go in ARGS, as in: make run ARGS="--port 8600"
run: $(VENV)/.run
	$(BIN)/hxlab $(ARGS)

test: $(VENV)/.test
	$(BIN)/python -m pytest -n auto -m "not slow" $(ARGS)

test-slow: $(VENV)/.test
	$(BIN)/python -m pytest -n auto -m slow $(ARGS)

check: $(VENV)/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIOME) check --error-on-warnings
	$(BIN)/mypy
	$(BIN)/lint-imports

$(VENV)/.run: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.test: $(VENV)/.run
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
