# Proves Statement.v. It needs GNU make and Coq, and `make -j` works.

# The library takes minutes to compile. `make LIBRARY=../other/coq-library` uses another export's.
LIBRARY = coq-library
COQC = coqc

# Coq's default of a 256 MB young heap costs more here than it saves.
export OCAMLRUNPARAM ?= s=2M,o=200

# Coq recurses over a statement, so it gets all the stack that it may have.
COMPILE = ulimit -s $$(ulimit -H -s); echo $(COQC) $<; $(COQC) -q -noglob -Q "$(LIBRARY)" MaxChecker -Q . @ROOT@ $<

.PHONY: all clean always
.DELETE_ON_ERROR:

all: Proved.vo Proved.out
	@cat Proved.out

# One run makes both. If it fails, it leaves no theorem from an earlier run.
%.vo %.out: %.v Statement.vo Problem.vo Certificate.vo
	@rm -f $*.vo $*.out
	@$(COMPILE) > $*.out

Statement.vo Problem.vo Certificate.vo: %.vo: %.v library.stamp
	@rm -f $@ Proved.vo Proved.out
	@$(COMPILE)

# A statement about an SMT-LIB script names its text.
Statement.vo: Problem.vo

# This file changes only when the compiled library does.
library.stamp: always
	@cmp -s coq-library/version "$(LIBRARY)/version" || \
	  { echo "LIBRARY is not the coq-library of an export for this theory by this version of maxchecker." >&2; exit 1; }
	@$(MAKE) --no-print-directory -C "$(LIBRARY)"
	@sum=$$(cat "$(LIBRARY)"/*/replay/Replay.vo | cksum) && { [ -f $@ ] && [ "$$sum" = "$$(cat $@)" ] || echo "$$sum" > $@; }

# `make -C coq-library clean` does the same for the library.
clean:
	rm -f library.stamp Proved.out $(foreach file,Statement Problem Certificate Proved,$(file).vo $(file).vo[ks] .$(file).aux)
