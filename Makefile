PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/.installed

.PHONY: all tables test lint test-cluster validation accuracy performance

all: tables
	$(BIN)/tailbook test ordered examples/skulls.csv --group year --decreasing height,length

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# Shards and the publish step guard themselves, so Snakemake's lock would only block the run after a kill.
tables: $(READY)
	$(BIN)/snakemake --cores $(CORES) --nolock --rerun-incomplete

test: $(READY)
	$(BIN)/pytest --numprocesses 2 --quiet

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
