# Thin aliases. What is stale is decided by the pipelines, not by make.
ODDPATH := node dist/cli/main.js
# Debian's SciPy is installed for the system's Python.
PYTHON ?= /usr/bin/python3

PIPELINE ?= pipelines/demo.yaml
ARTIFACTS ?= artifacts
# SET="a=b c=d" changes a pipeline's variables, and ARGS adds any other flags.
OPTIONS = --artifacts '$(ARTIFACTS)' $(addprefix --set ,$(SET)) $(ARGS)
# $(call given,name,VALUE) sets a pipeline's variable only where make was given a value for it.
given = $(if $(2),--set '$(1)=$(2)')

.DEFAULT_GOAL := help
.PHONY: help build demo test lint bench run ingest index score status clean nightly
.PHONY: bipartite motifs cotiles focusco
.PHONY: data-dblp data-aminer data-stackexchange data-movielens

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-20s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

dist/cli/main.js: node_modules/.package-lock.json tsconfig.json scripts/build.js $(shell find src)
	npm run --silent build

build: dist/cli/main.js ## Install the dependencies and build the command

demo: build ## Generate, ingest, index and query a small network
	@$(ODDPATH) run pipelines/demo.yaml $(OPTIONS)

run: build ## Run all of PIPELINE (default: the demo)
	@$(ODDPATH) run '$(PIPELINE)' $(OPTIONS)

ingest: ## Build the networks of PIPELINE
index: ## Build its indexes
score: ## Build its scores
ingest index score: build
	@$(ODDPATH) run '$(PIPELINE)' $@ $(OPTIONS)

status: ## Say which of its stages are stale, and why
clean: ## Remove what it has built
status clean: build
	@$(ODDPATH) $@ '$(PIPELINE)' $(OPTIONS)

nightly: build ## Score QUERIES=file on DUMPS=folder, into a dated folder
	@$(ODDPATH) run pipelines/nightly.yaml $(call given,dumps,$(DUMPS)) $(call given,queries,$(QUERIES)) $(OPTIONS)

# PAPERS=dump and the like point the experiments at real data.
DATA = $(call given,papers,$(PAPERS)) $(call given,rename,$(RENAME)) $(call given,scale,$(SCALE))
CASES = $(call given,four-area,$(FOUR_AREA)) $(call given,disney,$(DISNEY)) $(call given,seeds,$(SEEDS))
STREAMS = $(call given,forum,$(FORUM)) $(call given,movielens,$(MOVIELENS))

bipartite: build ## Run the bipartite paper's experiments; takes PAPERS, MOVIES and SCALE
	@$(ODDPATH) run pipelines/bipartite.yaml $(DATA) $(call given,movies,$(MOVIES)) $(OPTIONS)

motifs: build ## Run the motif paper's experiments; takes PAPERS, VENUES, START and SCALE
	@$(ODDPATH) run pipelines/motifs.yaml $(DATA) $(call given,venues,$(VENUES)) $(call given,start,$(START)) $(OPTIONS)

cotiles: build ## Run the COTILES paper's experiments; takes FORUM, MOVIELENS and SCALE
	@$(ODDPATH) run pipelines/cotiles.yaml $(STREAMS) $(call given,scale,$(SCALE)) $(OPTIONS)

focusco: build ## Run the FocusCO paper's experiments; takes FOUR_AREA, DISNEY and SEEDS
	@$(ODDPATH) run pipelines/focusco.yaml $(CASES) $(OPTIONS)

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
	npx tsc -p bench
	$(PYTHON) bench/main.py $(BENCH)
