PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n 2 --dist worksteal
PIP := $(BIN)/pip install --quiet --quiet --disable-pip-version-check
# Without cached bytecode, each test process would compile the whole project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run setup test-tools test test-slow test-postgres test-servers bench lint fuzz messages licences try-wheel

run: setup
	$(BIN)/python manage.py serve --port $(PORT)

setup: .venv/runtime.stamp
	@scripts/system-packages run
	@$(BIN)/python -m compileall -q calculator catalog common config
	$(BIN)/python manage.py setup

test test-slow test-postgres test-servers bench fuzz: test-tools

test-tools: .venv/dev.stamp
	@scripts/system-packages test

test:
	$(PYTEST) -m "not processes and not slow" $(ARGS)

# More browser journeys, languages and seeds.
test-slow:
	$(PYTEST) -m "slow and not processes" $(ARGS)

# The tests that depend on the database engine, on a throwaway cluster.
test-postgres:
	pg_virtualenv -o fsync=off sh -c 'DATABASE_URL="postgres://$$PGUSER:$$PGPASSWORD@127.0.0.1:$$PGPORT/postgres" "$$@"' - \
		$(PYTEST) -m "postgres and not processes" $(ARGS)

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

try-wheel: test-tools
	scripts/try-install wheel

fuzz:
	NBS_FUZZ_EXAMPLES=$${NBS_FUZZ_EXAMPLES:-3000} $(BIN)/pytest -n 2 -m "hypothesis or fuzz"

# After changing a text: collect the texts, translate the new ones in config/locale, and run this again.
messages: .venv/dev.stamp
	$(BIN)/python -m scripts.messages

# After changing requirements.txt: rewrite the list of libraries in THIRD-PARTY.md.
licences: .venv/runtime.stamp
	$(BIN)/python -m scripts.licences

.venv/runtime.stamp: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Name it: make PYTHON=python3.11")'
	@test -x $(BIN)/pip || { scripts/system-packages venv $(PYTHON); $(PYTHON) -m venv .venv; }
	$(PIP) -r requirements.txt
	@touch $@

.venv/dev.stamp: .venv/runtime.stamp requirements-dev.txt
	$(PIP) --no-compile -r requirements-dev.txt
	@touch $@
