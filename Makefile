PYTHON ?= python3
# The tests start hundreds of processes, which would each compile the package anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: app demo test test-long test-extras lint pictures bench bench-quick bench-app bench-install

# make app [MODEL=file]
app: .venv-app/installed
	@.venv-app/bin/boolsteer app $(if $(MODEL),'$(MODEL)')

demo: .venv-demo/installed
	.venv-demo/bin/boolsteer control example:cell_fate --target Apoptosis=1 --exclude-target --max-size 2

test: .venv/installed
	.venv/bin/pytest -n 2

# The comparisons with brute force, on many more seeds.
test-long: .venv/installed
	BOOLSTEER_TEST_SCALE=7 .venv/bin/pytest -n 2 tests/draw tests/dynamics tests/control tests/response

# The bare install and each extra alone, each in a new environment.
test-extras: .venv/installed
	.venv/bin/pytest tests/extras/installs.py

lint: .venv/installed
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports --no-cache

pictures: .venv/installed
	.venv/bin/python docs/pictures.py

# make bench CORPUS=folder [SUITES='paper long']. The page is written even if an answer is wrong.
RESULTS = build/benchmarks
PAGE = docs/benchmarks.md

bench-quick: RESULTS = build/benchmarks-quick
bench-quick: PAGE = $(RESULTS)/benchmarks.md
bench-quick: SAMPLE = --quick
bench bench-quick: bench-install .venv-peers/installed
	.venv-bench/bin/python benchmarks/run.py '$(CORPUS)' $(SUITES) $(SAMPLE) --results $(RESULTS); \
	status=$$?; [ $$status -le 1 ] && .venv-peers/bin/python benchmarks/render.py $(RESULTS) $(PAGE) && \
	echo "The figures are in $(PAGE)" && exit $$status

bench-app: .venv/installed
	.venv/bin/python benchmarks/app.py '$(CORPUS)'

# As users have it: not editable, and compiled. pip builds a local folder anew each time.
bench-install:
	$(if $(CORPUS),,$(error name the corpus: make bench CORPUS=folder))
	test -d .venv-bench || $(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --compile '.[examples]' 'cmaboss>=1.0.0b34'

.venv-peers/installed: benchmarks/peers.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/pip install --quiet --compile --requirement $<
	.venv-peers/bin/pip install --quiet --compile --no-deps pydruglogics==0.1.10
	touch $@

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --editable '.[dev]'
	touch $@

.venv-app/installed: pyproject.toml
	$(PYTHON) -m venv .venv-app
	.venv-app/bin/pip install --quiet --editable '.[app,excel]'
	touch $@

.venv-demo/installed: pyproject.toml
	$(PYTHON) -m venv .venv-demo
	.venv-demo/bin/pip install --quiet --editable .
	touch $@
