# `make` compiles the library and tests its assumptions. `make recheck` then runs coqchk on it.
SOURCES := $(wildcard *.v)
LOAD = -Q . SrgCert
QUIET = -w -notation-overridden,-ambiguous-paths,-redundant-canonical-projection
PACKAGES = coq libcoq-bignums libcoq-mathcomp-algebra libcoq-mathcomp-algebra-tactics \
	libcoq-mathcomp-multinomials libcoq-mathcomp-zify
MISSING = { echo "This needs Coq 8.16 with MathComp 1.15. On Debian 12, install them with:"; \
	echo "  apt-get install $(PACKAGES)"; exit 1; } >&2

.PHONY: all checker recheck packages clean
.DELETE_ON_ERROR:

all: $(SOURCES:.v=.vo)
	@awk -f assumptions.awk assumptions.txt Assumptions.out

checker: Exclusions.vo Codes.vo Counts.vo
	@command -v coqc >/dev/null || $(MISSING)

recheck: all
	coqchk -silent -o $(LOAD) $(addprefix SrgCert.,$(SOURCES:.v=))

packages:
	@echo $(PACKAGES)

clean:
	rm -f *.vo *.vok *.vos .*.aux .*.cache .depends Assumptions.out

%.vo: %.v
	@echo coqc $<
	@coqc -q -noglob $(LOAD) $(QUIET) $<

.depends: $(SOURCES)
	@command -v coqc >/dev/null || $(MISSING)
	@if coqdep $(LOAD) $^ 2>&1 >$@ | grep 'not been found' >&2; then $(MISSING); fi

ifeq ($(filter packages clean,$(MAKECMDGOALS)),)
include .depends
endif
