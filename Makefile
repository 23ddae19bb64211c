# `make run` opens the window, and `make test` checks everything. Each does its own set-up.
#   make run FILE=my.cnf ARGS="--solver dpll"

PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
INSTALL := VISKA_SAT_NO_COMPILE=1 $(PIP) --no-build-isolation \
	--config-settings editable_mode=compat --editable

# Stamps of finished steps. They depend on the checkout's path, since a moved .venv is broken.
DONE := .venv/done-$(firstword $(shell pwd -P | cksum))
DECLARATIONS := $(shell find viska_sat -name '*.pxd')
COMPILED := $(DECLARATIONS) $(wildcard $(DECLARATIONS:.pxd=.py) viska_sat/events/*.py) \
	addons/viska_sat/loader/loader.c
GDSCRIPT = $(shell find addons godot_project tests benchmarks -name '*.gd')

.PHONY: run setup test test-windows lint site clean
.NOTPARALLEL:

run: $(DONE)-compiled
	@$(BIN)/viska-sat $(if $(FILE),"$$FILE") $(ARGS)

setup: $(DONE)-compiled
	@$(BIN)/viska-sat doctor --install

test: lint $(DONE)-compiled
	@sh tools/require.sh test
	@$(BIN)/viska-sat doctor --install
	$(BIN)/pytest --numprocesses 2 --dist worksteal $(ARGS)

test-windows: $(DONE)-development $(DONE)-compiled
	@sh tools/require.sh test_windows
	$(BIN)/python -m tools.wine --numprocesses 2 --dist worksteal $(ARGS)

lint: $(DONE)-development
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32 viska_sat/systems
	$(BIN)/lint-imports
	@echo "gdlint" && $(BIN)/gdlint $(GDSCRIPT)
	@echo "gdformat --check" && $(BIN)/gdformat --check $(GDSCRIPT)

site: $(DONE)-development $(DONE)-compiled
	$(BIN)/python -m tools.build_site build/site

clean:
	rm -rf .venv build dist *.egg-info addons/viska_sat/bin
	rm -rf godot_project/.godot godot_project/addons
	find viska_sat -name '*.so' -delete

$(DONE)-environment:
	@sh tools/require.sh build "$(PYTHON)"
	@echo "[1/3] Making the virtual environment .venv" >&2
	@"$(PYTHON)" -m venv --clear .venv
	@$(PIP) "setuptools>=77" "Cython>=3.1"
	@touch $@

$(DONE)-installed: $(DONE)-environment pyproject.toml
	@echo "[2/3] Installing the Python packages" >&2
	@$(INSTALL) .
	@touch $@

$(DONE)-compiled: $(DONE)-installed setup.py $(COMPILED)
	@echo "[3/3] Compiling the solver and the Godot loader (a minute or two, the first time)" >&2
	@$(BIN)/python setup.py --quiet build_ext --inplace >&2
	@$(BIN)/python -m compileall -q viska_sat
	@touch $@

$(DONE)-development: $(DONE)-installed
	@echo "Installing the linters and test packages" >&2
	@$(INSTALL) ".[dev]"
	@touch $@
