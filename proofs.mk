# The Coq proofs, and the kernels that are extracted from them. Both targets need the Coq toolchain.
# They do every theory, or with THEORY=name only that one.

.PHONY: proofs bundle

RUN_PROOFS = node --import ./scripts/ts-node.js scripts/proofs/index.ts

# Checks every proof, and that the committed kernels, manifests and trust page are what the sources give.
proofs: node_modules/.package-lock.json
	$(RUN_PROOFS) check $(THEORY)

# Writes them anew, after a change under coq/ or ocaml/.
bundle:
	$(RUN_PROOFS) write $(THEORY)
