# Thin aliases. What is stale is decided by the pipelines, not by make.
ODDPATH := node dist/cli/main.js
# Debian's SciPy is installed for the system's Python.
PYTHON ?= /usr/bin/python3

.DEFAULT_GOAL := help
.PHONY: help build demo test lint bench data-dblp data-aminer data-stackexchange data-movielens

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-20s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

dist/cli/main.js: node_modules/.package-lock.json tsconfig.json scripts/build.js $(shell find src)
	npm run --silent build

build: dist/cli/main.js ## Install the dependencies and build the command

demo: build ## Generate, ingest, index and query a small network
	@$(ODDPATH) run pipelines/demo.yaml

data-dblp: ## Download dblp into data/
data-aminer: ## Say how to get ArnetMiner's citation network
data-stackexchange: ## Download a Stack Exchange site into data/
data-movielens: ## Download MovieLens into data/
data-dblp data-aminer data-stackexchange data-movielens: build
	@$(ODDPATH) fetch $(@:data-%=%)

test: build ## Run the tests
	npm test

lint: node_modules/.package-lock.json ## Check style and types
	npm run --silent lint
	$(PYTHON) -m flake8 --max-line-length 120 bench
	npm run --silent typecheck

bench: build ## Measure speed beside the peers; BENCH="ingest netout" picks some
	$(PYTHON) bench/main.py $(BENCH)
