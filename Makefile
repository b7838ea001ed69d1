# `make` compiles sysb/ and com/ into sysb/cin/. docs/building.md has the other targets.

PYTHON ?= python3
BIN := .venv/bin
CIN := sysb/cin
WITH_EXTRAS := '.[dev,editor,media]'
SYSBUILD := $(BIN)/python -P -m cintkit.tools.bcpl.sysbuild

.PHONY: all run test test-slow test-hosts bench lint clean always

all:

# pip's import hook for a checkout adds a tenth to every start, so a plain package takes its place.
define install
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable $1
	@cd .venv/lib/python3*/site-packages && rm -f __editable__.cintkit-*.pth && mkdir -p cintkit && \
	  echo 'import os, sys; __path__ = [os.path.dirname(sys.prefix)]' > cintkit/__init__.py
	@$(BIN)/python -m compileall -q .venv/lib/python3*/site-packages/cintkit
endef

$(BIN)/bcpl: pyproject.toml
	$(call install,.)
	touch $@

$(BIN)/pytest: pyproject.toml
	$(call install,$(WITH_EXTRAS))
	touch $(BIN)/bcpl $@

# Only the demonstration does without the extras. Either way, pip runs once and by itself.
INSTALLED := $(if $(filter-out run clean,$(or $(MAKECMDGOALS),all)),$(BIN)/pytest,$(BIN)/bcpl)

# The rules come from the build.toml files. A folder changes when a source comes or goes.
FOLDERS := com $(patsubst %/,%,$(filter-out $(CIN)/,$(wildcard com/*/ sysb/*/)))
MANIFESTS := $(wildcard sysb/build.toml $(FOLDERS:=/build.toml) $(FOLDERS:=/*/build.toml))
if_missing = $(if $(filter-out $(wildcard $1),$1),always)

$(CIN)/rules.mk: Makefile $(MANIFESTS) $(wildcard $(FOLDERS)) | $(INSTALLED)
	@$(SYSBUILD) rules

ifneq ($(filter-out clean lint $(BIN)/%,$(or $(MAKECMDGOALS),all)),)
include $(CIN)/rules.mk
include $(wildcard $(RECORDS:=.d))
endif

all: $(CIN)/headers.done $(RECORDS)

python_in = $(wildcard $(foreach depth,* */* */*/*,$(1:=/$(depth).py) $(1:=/$(depth).toml)))

# Where Python is told not to keep bytecode, every tool would compile itself at every start.
$(CIN)/bytecode: $(call python_in,libformats tools vm) | $(INSTALLED)
	@$(BIN)/python -m compileall -q libformats tools vm
	@touch $@

# sial.h, bcplfecg.h and cintcode.h are made from the tables of opcodes.
$(CIN)/headers.done: $(CIN)/bytecode
	@$(SYSBUILD) headers
	@touch $@

$(CIN)/made/%.done: % | $(CIN)/headers.done
	@echo bcpl $<
	@$(SYSBUILD) compile $<

run: $(patsubst %,$(CIN)/made/%.b.done,sysb/cintsys/blib sysb/cintsys/cli com/queens)
	$(BIN)/cintsys queens

test: MARKS := not slow
test-slow: MARKS := slow
test test-slow:
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j2) all
	$(BIN)/pytest -n 2 -m '$(MARKS)'

# HOSTS="windows newest" chooses among the modules of tests/hosts/.
test-hosts: all
	$(BIN)/pytest tests/hosts/cases/[a-z]*.py $(HOSTS:%=--host=%)

bench: all
	$(BIN)/python -m tests.bench $(BENCH)

# mypy needs the folders under the name that they are installed by.
.links/cintkit:
	mkdir -p $@
	ln -s ../../libformats ../../tools ../../vm $@

lint: $(INSTALLED) .links/cintkit
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32 -p cintkit.vm.host.windows

clean:
	rm -rf $(CIN) build dist
