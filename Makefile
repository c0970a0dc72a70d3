# Each target makes the virtual environment that it needs.
PYTHON ?= python3
DEV := .venv/bin
# An ordinary install, as users have it: an editable one starts more slowly.
PLAIN := .venv-plain/bin
INSTALL := install --quiet --disable-pip-version-check
# Putting pip into an environment takes seconds, so one that can install from outside is used.
HAS_PIP = $(shell $(PYTHON) -c 'import pip; assert pip.__version__ >= "23"; print(1)' 2>/dev/null)
PLAIN_PIP = $(if $(HAS_PIP),$(PYTHON) -m pip --python $(PLAIN)/python,$(PLAIN)/python -m pip)

LOCALE := -D signalcab -d src/signalcab/locale
BUILD := pyproject.toml setup.py
DECLARATIONS := $(shell find src/signalcab -name '*.pxd')
SOURCES := $(shell find src/signalcab -type f ! -name '*.pyc' ! -name '*.so')

.PHONY: run test lint translations test-install bench bench-sumo clean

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

test-install: $(DEV)/installed
	$(DEV)/pytest -q -m install

bench: $(PLAIN)/installed
	$(PLAIN)/python benchmarks/taxi.py $(ARGS)

bench-sumo: $(PLAIN)/installed
	@$(PLAIN_PIP) $(INSTALL) 'eclipse-sumo>=1.28,<1.29'
	$(PLAIN)/python benchmarks/streets.py $(DEMANDS) $(ARGS)

clean:
	rm -rf .venv .venv-plain build dist src/*.egg-info
	find src -name '*.so' -delete

$(PLAIN)/installed: $(BUILD) $(SOURCES)
	@echo "Installing into .venv-plain; that takes about 30 seconds." >&2
	@$(PYTHON) -m venv $(if $(HAS_PIP),--without-pip) .venv-plain
	@$(PLAIN_PIP) $(INSTALL) .
	@touch $@

$(DEV)/installed: $(BUILD) $(DECLARATIONS) $(DECLARATIONS:.pxd=.py)
	$(PYTHON) -m venv .venv
	$(DEV)/python -m pip $(INSTALL) --editable '.[dev]'
	@touch $@
