# Each target makes the virtual environment that it needs.
PYTHON ?= python3
DEV := .venv/bin
# An ordinary install, as users have it: an editable one starts more slowly.
PLAIN := .venv-plain/bin
BENCH := .venv-bench/bin
KATTIS := .venv-kattis/bin
NODE := site/node_modules
INSTALL := install --quiet --disable-pip-version-check
# Putting pip into an environment takes seconds, so one that can install from outside is used.
HAS_PIP = $(shell $(PYTHON) -c 'import pip; assert pip.__version__ >= "23"; print(1)' 2>/dev/null)
PIP = $(if $(HAS_PIP),$(PYTHON) -m pip --python $(1)/python,$(1)/python -m pip)

LOCALE := -D signalcab -d src/signalcab/locale
BUILD := pyproject.toml setup.py
DECLARATIONS := $(shell find src/signalcab -name '*.pxd')
SOURCES := $(shell find src/signalcab -type f ! -name '*.pyc' ! -name '*.so')

.PHONY: run test lint translations test-slow test-checked test-install test-windows dist
.PHONY: test-kattis docs bench bench-sumo clean site serve-site lint-site test-site bench-site

run: $(PLAIN)/installed
	@$(PLAIN)/signalcab solve examples/sample.in

test: lint
	$(DEV)/pytest -q -n auto $(if $(CI),--engine compiled)
	$(DEV)/pytest -q -n auto --engine source -m core

lint: $(DEV)/installed
	$(DEV)/ruff check
	$(DEV)/ruff format --check
	$(DEV)/mypy
	$(DEV)/lint-imports

# Adds new messages to the .po files, then compiles those to the .mo files that are installed.
translations: $(DEV)/installed
	@mkdir -p build
	$(DEV)/pybabel -q extract -k N_ --no-location --sort-output -o build/messages.pot src/signalcab
	$(DEV)/pybabel -q update -N --ignore-obsolete --ignore-pot-creation-date $(LOCALE) -i build/messages.pot
	$(DEV)/pybabel -q compile $(LOCALE)

test-slow: $(DEV)/installed
	$(DEV)/pytest -q -n auto -m slow

# A failed bounds check cannot raise in a compiled loop, so pytest is told to fail on its report.
test-checked: $(DEV)/installed
	rm -rf build/checked/site build/checked/lib*
	SIGNALCAB_BUILD=checked $(DEV)/python -m pip $(INSTALL) --no-deps --target build/checked/site .
	PYTHONPATH=build/checked/site $(DEV)/pytest -q -n auto --engine compiled \
		tests/grid tests/sumo_networks/simulation tests/sumo_networks/test_project.py

test-install: $(DEV)/installed
	$(DEV)/pytest -q -m install

test-windows: $(DEV)/installed
	tests/windows/run

# It needs LaTeX, which .ci/run installs.
test-kattis: $(DEV)/installed $(KATTIS)/installed
	VERIFYPROBLEM=$(abspath $(KATTIS))/verifyproblem $(DEV)/pytest -q -m kattis

# The tables, listings and pictures of the lesson, and the pictures of the statement.
docs: $(DEV)/installed
	PYTHONPATH=tests $(DEV)/python -m support.refresh

# The web page. It needs Node.js, and no Python.
site: $(NODE)/installed
	cd site && npm run --silent build

serve-site: site
	cd site && npm run --silent serve

lint-site: $(NODE)/installed
	cd site && npm run --silent lint

test-site: lint-site site $(DEV)/installed
	$(DEV)/pytest -q -m site tests/browser

# The sdist, a wheel for this platform, and one that needs no compiler on any.
dist: $(DEV)/installed
	rm -rf dist build/pure
	$(DEV)/python -m build -q
	SIGNALCAB_BUILD=pure $(DEV)/python -m build -q --wheel

bench: $(PLAIN)/installed
	$(PLAIN)/python benchmarks/taxi.py $(ARGS)

bench-sumo: $(BENCH)/installed
	$(BENCH)/python benchmarks/streets.py $(DEMANDS) $(ARGS)

bench-site: site $(DEV)/installed
	$(DEV)/python benchmarks/site.py $(ARGS)

clean:
	rm -rf .venv .venv-plain .venv-bench .venv-kattis $(NODE) build dist src/*.egg-info
	find src -name '*.so' -delete

# The taxi problem needs no street simulation, which takes most of the time to compile.
$(PLAIN)/installed: $(BUILD) $(SOURCES)
	@echo "Installing into .venv-plain; that takes about half a minute." >&2
	@$(PYTHON) -m venv $(if $(HAS_PIP),--without-pip) .venv-plain
	@SIGNALCAB_BUILD=solver $(call PIP,$(PLAIN)) $(INSTALL) .
	@touch $@

$(BENCH)/installed: $(BUILD) $(SOURCES)
	@$(PYTHON) -m venv $(if $(HAS_PIP),--without-pip) .venv-bench
	@$(call PIP,$(BENCH)) $(INSTALL) . 'eclipse-sumo>=1.28,<1.29'
	@touch $@

$(NODE)/installed: site/package.json site/package-lock.json
	cd site && npm ci --no-audit --no-fund
	@touch $@

$(KATTIS)/installed:
	@$(PYTHON) -m venv $(if $(HAS_PIP),--without-pip) .venv-kattis
	@$(call PIP,$(KATTIS)) $(INSTALL) problemtools==1.20260907
	@touch $@

$(DEV)/installed: $(BUILD) $(DECLARATIONS) $(DECLARATIONS:.pxd=.py)
	$(PYTHON) -m venv .venv
	$(DEV)/python -m pip $(INSTALL) --editable '.[dev]'
	@touch $@
