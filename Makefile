# Each target sets up what it needs in $(VENV). Choose an interpreter with PYTHON=python3.13.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
PYTEST := "$(BIN)/python" -m pytest -q -n auto

# TOLLENS_ONLY=none leaves compiling to `build`, which redoes only what has changed.
INSTALL := TOLLENS_ONLY=none "$(BIN)/python" -m pip install -q --disable-pip-version-check

.PHONY: run test test-checked test-windows manual site serve test-site test-wasm lint bench fuzz build clean

run: build  ## Watch an agent play the book's cave. Options go in ARGS.
	"$(BIN)/tollens" wumpus run $(ARGS)

test: $(VENV)/.has-test build  ## All the tests, and then the engines' tests interpreted.
	$(PYTEST)
	TOLLENS_INTERPRETED=1 $(PYTEST) -m engines

test-checked: $(VENV)/.has-test  ## The engines' tests on a copy built with bounds checks.
	rm -rf build/checked && mkdir -p build/checked
	tar cf - --exclude='*.so' tollens tests benchmarks examples fuzz setup.py pyproject.toml README.md LICENSE \
		| tar xf - -C build/checked
	cd build/checked && TOLLENS_CHECKED=1 "$(BIN)/python" setup.py -q build_ext --inplace
	cd build/checked && $(PYTEST) -m engines

test-windows: $(VENV)/.has-test  ## The tests on Windows Python, under Wine: ARGS="tests/cli -x".
	"$(BIN)/python" tests/windows.py $(ARGS)

manual: $(VENV)/.has-manual  ## The manual as web pages, in build/site/manual. A broken link fails it.
	"$(BIN)/python" -m web.manual

site: manual  ## The playground and the manual, in build/site. It needs Node.js, and uses clang if present.
	"$(BIN)/python" -m web.builder site

serve: site  ## Build the playground, and open it on this machine: ARGS="--port 8080".
	"$(BIN)/python" -m web.builder serve $(ARGS)

test-site: $(VENV)/.has-lint $(VENV)/.has-test $(VENV)/.has-firefox site  ## Lint the playground, and use it in browsers.
	cd web && npm run --silent lint
	"$(BIN)/mypy" --strict web/builder web/glue web/manual
	"$(BIN)/python" -m pytest -q web/tests

test-wasm: site  ## The engines' tests on the playground's WebAssembly: ARGS="-k cdcl".
	"$(BIN)/python" -m web.builder test-engines $(ARGS)

lint: $(VENV)/.has-lint $(VENV)/.has-test
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy" --strict tollens tests/test_typed_use.py examples/minesweeper.py
	"$(BIN)/lint-imports"

bench: $(VENV)/.has-bench build  ## Every benchmark, or one: ARGS="cdcl FOLDER".
	"$(BIN)/python" -m benchmarks $(ARGS)

fuzz: $(VENV)/.has-fuzz  ## Every parser, or one: ARGS="sentence 60".
	"$(BIN)/python" -m fuzz $(ARGS)

build: $(VENV)/.ready  ## Compile the engines in place, if there is a C compiler.
	@echo "Building the engines; the first time takes a minute or two."
	@"$(BIN)/python" setup.py -q build_ext --inplace

clean:
	rm -rf build dist
	find tollens -name '*.so' -delete

$(VENV)/.ready: pyproject.toml
	test -x "$(BIN)/python" || $(PYTHON) -m venv $(VENV)
	$(INSTALL) -e . 'Cython>=3.1' 'setuptools>=77'
	touch $@

$(VENV)/.has-%: $(VENV)/.ready
	$(INSTALL) -e '.[$*]'
	touch $@
