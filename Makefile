PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: run setup test test-servers bench lint fuzz messages

run: setup
	$(BIN)/python manage.py serve --port $(PORT)

setup: .venv/runtime.stamp
	@scripts/system-packages run
	@$(BIN)/python -m compileall -q calculator catalog common config
	$(BIN)/python manage.py setup

test: setup .venv/dev.stamp
	@scripts/system-packages test
	$(BIN)/pytest -n 2 --dist loadfile -m "not processes" $(ARGS)

# Real servers that are killed, cut off from their database, backed up and restored.
test-servers: setup .venv/dev.stamp
	@scripts/system-packages test
	$(BIN)/pytest -n 2 -m processes $(ARGS)

bench: setup .venv/dev.stamp
	@scripts/system-packages test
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
