PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/.installed
LOWEST := .venv/lowest

.PHONY: all tables test test-lowest lint test-cluster validation accuracy performance choosing

all: tables
	$(BIN)/tailbook test ordered examples/skulls.csv --group year --decreasing height,length --method sum

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# Shards and the publish step guard themselves, so Snakemake's lock would only block the run after a kill.
tables: $(READY)
	$(BIN)/snakemake --cores $(CORES) --nolock --rerun-incomplete

# The two workers fill two cores, so BLAS gets no threads. Many tests start an interpreter, which bytecode speeds up.
test: $(READY)
	$(BIN)/python -m compileall -q src
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist worksteal --quiet

# Every `name>=version` in pyproject.toml is installed at exactly that version, so each floor must be a real release.
# The SLURM plugin is left out, because it demands a recent NumPy.
$(LOWEST)/.installed: pyproject.toml
	$(PYTHON) -m venv --clear $(LOWEST)
	grep -oE '"[A-Za-z0-9_.-]+>=[0-9.]+' pyproject.toml | sed 's/"//; s/>=/==/' > $(LOWEST)/floors.txt
	$(LOWEST)/bin/python -m pip install --quiet --constraint $(LOWEST)/floors.txt --editable '.[test]'
	touch $@

test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/pytest --numprocesses 2 --dist worksteal --quiet

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-cluster: $(READY)
	PATH="$(CURDIR)/$(BIN):$$PATH" bash tests/cluster.sh

validation: $(READY)
	$(BIN)/snakemake --cores 1 --nolock --force docs/validation.md

accuracy performance: $(READY)
	$(BIN)/python -m benchmarks.$@ docs/$@.md

choosing: $(READY)
	$(BIN)/python -m benchmarks.choosing docs/which-test.md
