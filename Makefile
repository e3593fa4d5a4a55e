# Needs Python 3.11 or later, make and a C compiler. Everything is installed under .venv.
PYTHON ?= python3
BIN := .venv/bin
# Only a plain install may fall back to the uncompiled kernels.
export SERIATIM_MUST_COMPILE := 1

.PHONY: build demo quick test test-windows test-arm lint docs wheel bench clean

# The editable install skips compiling, which `build` then does in place and only for what changed.
.venv/base: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --upgrade pip "setuptools>=77" "Cython>=3.1"
	SERIATIM_NO_COMPILE=1 $(BIN)/python -m pip install --quiet --no-build-isolation --editable .
	touch $@

.venv/dev .venv/docs .venv/wheel .venv/bench: .venv/base
	SERIATIM_NO_COMPILE=1 $(BIN)/python -m pip install --quiet --no-build-isolation --editable ".[$(@F)]"
	touch $@

build: .venv/base
	@echo "Compiling the kernels that changed; all of them take a minute or two."
	$(BIN)/python setup.py --quiet build_ext --inplace
	$(BIN)/python -m compileall -q src

demo: build
	$(BIN)/seriatim check c1p examples/graves.csv
	$(BIN)/seriatim check c1p examples/graves-disturbed.csv; test $$? -eq 1
	$(BIN)/seriatim check interval examples/meetings.edges
	$(BIN)/seriatim check interval examples/alibis.edges; test $$? -eq 1
	$(BIN)/seriatim seriate examples/barrows.csv

# A sample of every layer's tests, for use while editing.
quick: .venv/dev build
	$(BIN)/python -m pytest --numprocesses=auto --quiet -m quick

test: .venv/dev build
	@echo "The tests take about seven minutes on two cores. One, which builds a wheel, is silent for a minute."
	$(BIN)/python -m pytest --numprocesses=auto

# For x86-64 Debian, with micromamba. These install Wine or qemu and a cross compiler.
test-windows test-arm: .venv/wheel build
	$(BIN)/python tools/other_platforms.py $(@:test-%=%)

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python tools/check_docstrings.py

docs: .venv/docs
	$(BIN)/mkdocs build --strict

# For Linux. The wheel is built from the sdist, so nothing stale in this folder can get into it.
wheel: .venv/wheel
	rm -rf dist build/wheel
	SERIATIM_NO_COMPILE=1 $(BIN)/python -m build --quiet --sdist --no-isolation
	$(BIN)/python -m pip wheel --quiet --no-deps --no-build-isolation --no-cache-dir \
		--wheel-dir build/wheel dist/*.tar.gz
	PATH="$(abspath $(BIN)):$$PATH" auditwheel repair --wheel-dir dist build/wheel/*.whl

# SECTIONS="small census" runs only those, and leaves the other tables as they are.
bench: .venv/bench build
	command -v nauty-geng || command -v geng || { apt-get update && apt-get install --yes nauty; }
	Rscript -e 'library(seriation)' || { apt-get update && apt-get install --yes r-cran-seriation; }
	$(BIN)/python benchmarks/run.py $(SECTIONS)

clean:
	rm -rf build dist src/*.egg-info
	find src -name '*.so' -delete
