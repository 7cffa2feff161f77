# Compiles as much of maxchecker's Coq library as a replay needs.

COQC = coqc
COQDEP = coqdep
SOURCES := $(wildcard *.v */*.v */*/*.v)

.PHONY: all clean
.DELETE_ON_ERROR:

all: replay/Replay.vo
	@:

%.vo: %.v
	$(COQC) -q -noglob -R . MaxChecker $<

dependencies.mk: $(SOURCES)
	@$(COQDEP) -R . MaxChecker $(SOURCES) > $@

clean:
	@rm -f dependencies.mk $(foreach file,$(SOURCES:.v=),$(file).vo $(file).vo[ks] $(dir $(file)).$(notdir $(file)).aux)

include dependencies.mk
