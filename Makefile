# Each target makes .venv itself, from pinned versions. The README shows the same steps without make.
PYTHON ?= python3
BIN := .venv/bin
# A .venv that uv made has no pip.
INSTALL = $(if $(wildcard $(BIN)/pip),$(BIN)/python -m pip install,uv pip install --python $(BIN)/python) -q
export OPENBLAS_NUM_THREADS := 1

.PHONY: build reports test lint test-wheel refresh benchmark mutation pins check-pins

build: .venv/runtime-installed
	$(BIN)/satshare build --out out

reports: .venv/runtime-installed
	$(BIN)/satshare build

test: .venv/test-installed
	$(BIN)/pytest -q

lint: .venv/test-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-wheel: .venv/test-installed
	$(BIN)/python tools/try_wheel.py

refresh: .venv/runtime-installed
	$(BIN)/python tools/refresh.py

benchmark: .venv/test-installed
	$(BIN)/python tests/benchmarks/sf674_speed.py
	$(BIN)/python tests/benchmarks/many_cases.py
	$(BIN)/python tests/benchmarks/real_sky.py
	$(BIN)/python tests/benchmarks/studies.py
	$(BIN)/python tests/benchmarks/decided.py
	env -u OPENBLAS_NUM_THREADS $(BIN)/python tests/benchmarks/build_time.py

mutation: .venv/test-installed
	$(BIN)/python tools/mutation.py

# The newest versions up to exclude-newer in pyproject.toml, which is what `uv run` installs.
PIN := $(BIN)/uv pip compile -q pyproject.toml --universal --python $(BIN)/python --python-version 3.11 --no-annotate --custom-compile-command "make pins"
pins: | $(BIN)/uv
	$(PIN) --extra test --upgrade -o requirements-test.txt
	$(PIN) --upgrade -c requirements-test.txt -o requirements.txt

check-pins: .venv/test-installed
	$(BIN)/python tools/check_pins.py requirements.txt requirements-test.txt

$(BIN)/uv: | $(BIN)/python
	$(INSTALL) -c requirements-test.txt uv

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("satshare needs Python 3.11 or later; try make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv

.venv/runtime-installed: pyproject.toml requirements.txt | $(BIN)/python
	$(INSTALL) -r requirements.txt -e .
	touch $@

.venv/test-installed: requirements-test.txt .venv/runtime-installed
	$(INSTALL) -r requirements-test.txt
	touch $@
