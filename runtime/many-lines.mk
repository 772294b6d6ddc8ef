# Before each line of a recipe, make 4 scans all the lines that are left. So with the file strategy, a command that is
# alone on its line has its batches run from a scratch file, once they are too long for one command line together.
#
# The helpers take the arguments of batches.mk. The line's @, - and + stand before N, as a word of their own.

# Runs $2 on each $1 words of $3, from a file if it is long.
# From 4.0 on, the one-letter options are the first word of MAKEFLAGS.
mkpp.filePerList = $(call mkpp.runLines,$(filter @% -% +%,$1),$(call mkpp.linePerBatch,$(filter-out \
  @% -% +%,$1),$2,$3,$(value 4)),$(firstword x$(MAKEFLAGS)))

# Runs $2 on each $1 words of $3 with the output $4, from a file if it is long.
mkpp.fileInto = $(call mkpp.runLines,$(filter @% -% +%,$1),$(call mkpp.linesInto,$(filter-out \
  @% -% +%,$1),$2,$3,$4,$(value 5)),$(firstword x$(MAKEFLAGS)))

# Runs $2 on each $1 words of $3, however long they are.
# This is for an N above 1,000, on any make.
mkpp.largeBatches = $(call mkpp.runLines,$(filter @% -% +%,$1),$(call mkpp.linePerBatch,$(filter-out \
  @% -% +%,$1) exactly,$2,$3,$(value 4)),$(mkpp.switches))

# Runs and echoes the lines $2 as make would.
# $1 is their prefix, and $3 make's options. Thousands of words are long without being measured.
mkpp.runLines = $1$(if $(and $(or $(word 9999,$2),$(call mkpp.isLong,$2)),$(findstring +,$1)$(if $(findstring n,$(subst \
  q,n,$(subst t,n,$3))),,x)),@$(call mkpp.viaScratch,for mkpp_b in '$(subst $(mkpp.NL),' ',$(subst ','\'',$2))'; do \
  $(if $(findstring @,$1)$(findstring s,$3),,printf '%s\n' "$$mkpp_b"; )eval "$$mkpp_b" || \
  $(if $(findstring -,$1)$(findstring i,$3),mkpp_s=$$?,exit); done; exit $${mkpp_s-0},@),$(subst $(mkpp.NL),$(mkpp.NL)$1,$2))
