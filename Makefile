# `make` builds everything on the default inputs. `make test` runs the tests.
# CONFIG=config/public.yaml chooses a config, CORES=2 the number of cores,
# and FULL_LOG=1 prints all that Snakemake says.

PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --quiet --disable-pip-version-check --no-deps
PYTEST := $(BIN)/python -m pytest --dist loadfile

.PHONY: all setup test test-slow lint docs conclusions benchmark lock

all: .venv/installed
	@$(BIN)/windfirm run --cores $(CORES) $(if $(FULL_LOG),--full-log) \
		--configfile "$(or $(CONFIG),config/config.yaml)"

setup: .venv/installed

test: .venv/installed-checks
	$(PYTEST) --numprocesses auto --maxprocesses 4 -m "not slow"

# Three workers even on two cores, since one is often waiting for Slurm or for the shared build.
test-slow: .venv/installed-checks
	$(PYTEST) --numprocesses 3 -m slow

lint: .venv/installed-checks
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

docs: .venv/installed
	$(BIN)/python -m windfirm.devtools.config_reference
	$(BIN)/python -m windfirm.devtools.index
	$(BIN)/python -m windfirm.devtools.rule_graph

# Needs the measured files: the network, or WINDFIRM_MIRROR.
conclusions: .venv/installed
	for run in config public public-fleet today; do \
		$(BIN)/windfirm run --cores $(CORES) --configfile config/$$run.yaml || exit; done
	$(BIN)/windfirm run ensemble --cores $(CORES) --configfile config/seeds.yaml
	$(BIN)/python -m windfirm.devtools.experiments
	$(BIN)/python -m windfirm.devtools.verdicts

benchmark: .venv/installed-checks
	$(BIN)/python benchmarks/run.py

# Needs uv. Add UPGRADE=--upgrade to move to the newest releases.
LOCK := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate $(UPGRADE)
lock:
	$(LOCK) pyproject.toml envs/build.in -o envs/requirements.txt
	$(LOCK) pyproject.toml --extra check -c envs/requirements.txt -o envs/requirements-check.txt
	$(BIN)/python -m windfirm.devtools.config_reference

.venv/installed: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(None if (3, 11) <= sys.version_info[:2] <= (3, 14) else \
		"windfirm needs Python 3.11 to 3.14. Name one: make PYTHON=python3.12")'
	@echo "Setting up .venv, which takes a minute or two."
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(PIP) --requirement envs/requirements.txt
	@$(PIP) --no-build-isolation --editable .
	@$(BIN)/python -m compileall -q src
	@touch $@

.venv/installed-checks: .venv/installed envs/requirements-check.txt
	$(PIP) --no-compile --requirement envs/requirements-check.txt
	touch $@
