.PHONY: demo build test lint bench toolchain

# Needs only Node.
demo: build
	node dist/cli.cjs check examples/prover9/problem.p examples/prover9/prover9.out

build: node_modules/.package-lock.json
	npm run --silent build

# The steps run in this order even under -j: the tests use the kernel that `proofs` has checked.
test: node_modules/.package-lock.json toolchain
	scripts/toolchain.sh $(MAKE) proofs
	$(MAKE) lint
	npm test

lint: node_modules/.package-lock.json
	npm run lint
	npm run typecheck

# `make bench ONLY="startup sat"` picks sections, and CASES=table.tsv adds a corpus.
bench: build
	node --import ./scripts/ts-node.js bench/main.ts $(ONLY)

toolchain:
	scripts/toolchain.sh

node_modules/.package-lock.json: package-lock.json
	npm ci --include=dev --ignore-scripts --no-audit --no-fund

-include proofs.mk
-include playground.mk
