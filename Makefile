PYTHON ?= python3
BIN := .venv/bin

.PHONY: lint test

$(BIN)/bcpl: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

# mypy needs the folders under the name that they are installed by.
.links/cintkit:
	mkdir -p $@
	ln -s ../../libformats ../../tools ../../vm $@

lint: $(BIN)/bcpl .links/cintkit
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test: $(BIN)/bcpl
	$(BIN)/pytest -n 2
