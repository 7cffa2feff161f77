.PHONY: demo build test quick quick-tests lint bench toolchain always

THEORIES = $(patsubst test/theories/%/,%,$(wildcard test/theories/*/))
ifneq ($(filter-out $(THEORIES),$(if $(filter test,$(MAKECMDGOALS)),$(THEORY))),)
$(error THEORY must be one of: $(THEORIES))
endif

# Needs only Node.
demo: build
	node dist/cli.cjs check examples/prover9/problem.p examples/prover9/prover9.out

build: node_modules/.package-lock.json
	npm run --silent build

# The steps run in this order even under -j: the tests use the kernel that `proofs` has checked.
# With THEORY=name, it does only that theory's proofs and tests.
test: node_modules/.package-lock.json toolchain
	scripts/toolchain.sh $(MAKE) proofs
ifdef THEORY
	npm test -- "test/theories/$(THEORY)/"
else
	$(MAKE) lint
	npm test
endif

# Needs only Node. Lint has one thread, so it runs beside the tests.
quick: node_modules/.package-lock.json
	$(MAKE) -j2 lint quick-tests

quick-tests: node_modules/.package-lock.json
	npm test -- --mode quick --reporter dot

lint: node_modules/.package-lock.json
	npm run lint
	npm run typecheck

# `make bench ONLY="startup sat"` picks sections, and CASES=table.tsv adds a corpus.
bench: build
	node --import ./scripts/ts-node.js bench/main.ts $(ONLY)

toolchain:
	scripts/toolchain.sh

node_modules/.package-lock.json: always
	@node scripts/is-installed.js || npm ci --include=dev --ignore-scripts --no-audit --no-fund

-include proofs.mk
-include playground.mk
