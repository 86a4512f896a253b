PYTHON ?= python3
BIN := .venv/bin

.PHONY: compiled demo serve test test-slow lint bench wine tables schemas docs pictures

# The sample fleet has failing assets on purpose, so exit status 1 is expected. 2 and 3 are not.
demo: .venv/.run
	@mkdir -p out
	@$(BIN)/tankcert certify fleet-data --out out/certificates --register out/register.sqlite > out/certify.txt || [ $$? -eq 1 ]
	@$(BIN)/tankcert scan fleet-data --out out/scan --register out/register.sqlite > /dev/null || [ $$? -eq 1 ]
	@$(BIN)/tankcert check fleet-data || [ $$? -eq 1 ]
	@echo "Certificates are in out/certificates. The fleet report is out/scan/fleet.html."

# It works on a copy, so that trying an upload or an edit leaves the samples as they are.
# A new copy gets an invented year of history. A register that exists is left as it is.
serve: .venv/.demo
	@test -e out/serve || $(BIN)/python tools/invent_history.py out/serve
	@test -d out/serve/fleet || cp -r fleet-data out/serve/fleet
	$(BIN)/tankcert serve out/serve/fleet --register out/serve/register.sqlite

# Where Python is told to keep no bytecode, every process that a test starts would compile the engine again.
compiled: .venv/.dev
	@$(BIN)/python -m compileall -q engine

test: compiled
	$(BIN)/tankcert rules test
	$(BIN)/pytest -q -n auto -m "not slow"

test-slow: compiled
	$(BIN)/pytest -q -n auto -m slow

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: compiled
	$(BIN)/python benchmarks/startup.py
	$(BIN)/python benchmarks/scan.py
	$(BIN)/python benchmarks/dirty_scan.py
	$(BIN)/python benchmarks/workbook.py
	$(BIN)/python benchmarks/certify.py
	$(BIN)/python benchmarks/verify.py
	$(BIN)/python benchmarks/triage.py
	$(BIN)/python benchmarks/pumps.py
	$(BIN)/python benchmarks/ships.py
	$(BIN)/python benchmarks/mix_bound.py
	$(BIN)/python benchmarks/web.py
	$(BIN)/python benchmarks/slip_campaign.py
	$(BIN)/python benchmarks/fuzzing.py
	$(BIN)/python benchmarks/growth.py
	$(BIN)/python benchmarks/searches.py

# Runs the main path on Windows Python. The script says which Debian packages it needs.
wine: .venv/.run
	$(BIN)/python tools/try_under_wine.py out/wine

# Makes the pictures in docs/images again. It needs Chromium.
pictures: .venv/.dev
	$(BIN)/python tools/make_pictures.py

tables: .venv/.dev
	$(BIN)/python tools/make_cargo_tables.py

schemas: .venv/.run
	$(BIN)/python tools/make_model_schema.py

docs: .venv/.run
	$(BIN)/python tools/make_python_reference.py

.venv/.run: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	@touch $@

.venv/.demo: .venv/.run
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[demo]'
	@touch $@

.venv/.dev: .venv/.run
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@
