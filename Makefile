# Each target makes its own virtual environment. Set PYTHON to choose the interpreter (3.11 or later).
PYTHON ?= python3
DEMO := .venv
DEV := .venv-dev
# Node.js comes with the dev extra.
NPM := PATH="$(abspath $(DEV))/bin:$$PATH" npm

.PHONY: demo test lint benchmarks reference

demo: $(DEMO)/installed
	$(DEMO)/bin/sismaula demo

test: lint
	$(DEV)/bin/pytest -n auto --maxprocesses 4 --dist worksteal

lint: $(DEV)/installed node_modules/installed
	$(DEV)/bin/ruff check .
	$(DEV)/bin/ruff format --check .
	$(DEV)/bin/mypy
	$(DEV)/bin/lint-imports
	$(NPM) run --silent lint

benchmarks: $(DEV)/installed
	$(DEV)/bin/python -m benchmarks

reference: $(DEV)/installed
	$(DEV)/bin/python -m tools.reference

$(DEMO)/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(DEMO)
	$(DEMO)/bin/pip install --quiet -c constraints.txt -e .
	touch $@

$(DEV)/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(DEV)
	$(DEV)/bin/pip install --quiet --no-compile -c constraints.txt -e ".[dev,gis,pushover,cluster,postgres]"
	touch $@

node_modules/installed: package.json | $(DEV)/installed
	$(NPM) install --silent --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@
