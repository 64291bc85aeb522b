PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n 2 --dist worksteal

.PHONY: run setup test-tools test test-slow test-postgres test-servers bench lint fuzz messages

run: setup
	$(BIN)/python manage.py serve --port $(PORT)

setup: .venv/runtime.stamp
	@scripts/system-packages run
	@$(BIN)/python -m compileall -q calculator catalog common config
	$(BIN)/python manage.py setup

test test-slow test-postgres test-servers bench: test-tools

test-tools: setup .venv/dev.stamp
	@scripts/system-packages test

test:
	$(PYTEST) -m "not processes and not slow" $(ARGS)

# The slow journeys once more: in another language, window or kind of sheet, or with other seeds or backups.
test-slow:
	$(PYTEST) -m slow $(ARGS)

# What stores or searches, on a throwaway cluster. Sizing and reports only read the catalogue.
test-postgres:
	pg_virtualenv sh -c 'DATABASE_URL="postgres://$$PGUSER:$$PGPASSWORD@127.0.0.1:$$PGPORT/postgres" "$$@"' - \
		$(PYTEST) -m "not processes and (restore or not slow)" $(or $(ARGS),tests --ignore tests/sizing --ignore tests/reports)

# Real servers that are killed, cut off from their database, backed up and restored.
test-servers:
	$(PYTEST) -m processes $(ARGS)

bench:
	$(BIN)/python -m benchmarks $(ARGS)

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

fuzz: setup .venv/dev.stamp
	NBS_FUZZ_EXAMPLES=$${NBS_FUZZ_EXAMPLES:-3000} $(BIN)/pytest -n 2 -m "hypothesis or fuzz"

# After changing a text: collect the texts, translate the new ones in config/locale, and run this again.
messages: .venv/dev.stamp
	$(BIN)/python -m scripts.messages

.venv/runtime.stamp: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Name it: make PYTHON=python3.11")'
	@test -x $(BIN)/pip || { scripts/system-packages venv $(PYTHON); $(PYTHON) -m venv .venv; }
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	@touch $@

.venv/dev.stamp: .venv/runtime.stamp requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@touch $@
