# Run by `make proofs` at the top of the project.
PYTHON ?= python3
THEOREMS := $(shell sed -n 's/^Theorem \([A-Za-z0-9_]*\) : Spec\.\1\.$$/\1/p' Theorems.v)

.PHONY: all installed theorems tie

all: tie

installed:
	@echo 'From mathcomp Require Import all_ssreflect zify. Check addnC.' | coqtop -q 2>/dev/null | \
	    grep -q commutative && command -v ocamlopt >/dev/null || { \
	    echo 'The proofs need Coq, MathComp and OCaml. On Debian 12:'; \
	    echo '  apt-get install --no-install-recommends coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify ocaml'; \
	    exit 1; } >&2

# Each theorem must have the type that Spec.v gives it, and rest on nothing but the kernel.
theorems: installed
	@coq_makefile -f _CoqProject -o Coq.mk
	@$(MAKE) --no-print-directory -j2 -f Coq.mk
	@{ echo 'From EDCS Require Spec Theorems. Goal True.'; \
	   for name in $(THEOREMS); do \
	       echo "pose (Theorems.$$name : Spec.$$name). idtac \"$$name\". Print Assumptions Theorems.$$name."; \
	   done; echo 'Abort.'; } > Assumptions.v
	@coqc -Q . EDCS Assumptions.v > assumptions.txt
	@printf '\nTheorems, and what each assumes\n'
	@awk '/^Closed under the global context$$/ { print "nothing"; next } \
	      /^[A-Za-z0-9_]+$$/ { printf "  %-44s ", $$0; next } { print }' assumptions.txt
	@test "$$(grep -c '^Closed under the global context$$' assumptions.txt)" = $(words $(THEOREMS))

tie: theorems
	@cd tie && ocamlopt -w -a replay.mli replay.ml serve.ml -o serve
	@"$(PYTHON)" tie/check.py
