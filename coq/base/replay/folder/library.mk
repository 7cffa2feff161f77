# Compiles as much of maxchecker's Coq library as a replay needs.

COQC = coqc
COQDEP = coqdep
SOURCES := $(wildcard *.v */*.v */*/*.v)

# Coq's default of a 256 MB young heap costs more here than it saves.
export OCAMLRUNPARAM ?= s=2M,o=200

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(patsubst %.v,%.vo,$(wildcard */replay/Replay.v))
	@:

%.vo: %.v
	$(COQC) -q -noglob -R . MaxChecker $<

dependencies.mk: $(SOURCES)
	@$(COQDEP) -R . MaxChecker $(SOURCES) > $@

clean:
	@rm -f dependencies.mk $(foreach file,$(SOURCES:.v=),$(file).vo $(file).vo[ks] $(dir $(file)).$(notdir $(file)).aux)

include dependencies.mk
