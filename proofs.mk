# The Coq proofs, and the kernel that is extracted from them. Both targets need the Coq toolchain.

.PHONY: proofs bundle

RUN_PROOFS = node --import ./scripts/ts-node.js scripts/proofs/index.ts

# Checks every proof, and that the committed kernel, manifest and trust page are what the sources give.
proofs: node_modules/.package-lock.json
	dune build --root . @default @runtest
	$(RUN_PROOFS) check

# Writes them anew, after a change under coq/ or ocaml/.
bundle:
	dune build --root .
	$(RUN_PROOFS) write
