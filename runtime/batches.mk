# A chunked command that is alone on its line becomes a recipe line for each batch, which make echoes and runs itself.
#
# The helpers take N, COMMAND, LIST and REST, in the order in which they stand in the recipe. REST is what follows the
# list, and may be left out. A COMMAND that ends in <mkpp-j> touches the list, as an opening quote does.

# Runs $2 on each $1 words of $3, or fewer.
# $4 is REST, and $5 stands between the commands in place of a newline.
mkpp.linePerBatch = $(call mkpp.spellAll,$2,$(call mkpp.cutList,$1,$3,$2$(value 4)),$(value 4),$(or $(value 5),$(mkpp.NL)))

# Runs $2 on each $1 words of $3, or fewer, with the output $4.
# $4 is `> FILE`, and $5 is REST.
mkpp.linesInto = $(call mkpp.thenAppend,$2,$(call mkpp.cutList,$1,$3,$2$(value 5) $4),$(value 5),$4)

# The first batch writes the file, and the others append.
# The arguments are COMMAND, the batches, REST and `> FILE`.
mkpp.thenAppend = $(call mkpp.spellAll,$1,$(firstword $2),$3 $4,)$(if $(word 2,$2),$(mkpp.NL)$(call \
  mkpp.spellAll,$1,$(wordlist 2,$(words $2),$2),$3 >$4,$(mkpp.NL)))

# Each batch of $2 between $1 and $3.
# $4 parts the commands. There is one command even if there is no batch.
mkpp.spellAll = $(subst <mkpp-j> ,,$(subst <mkpp-t>,	,$(subst <mkpp-s>, ,$(subst <mkpp>, ,$1 $(subst $(if ,) ,$3$4$1 ,$2)$3))))
