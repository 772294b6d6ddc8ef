# A chunked command that is all there is on its line; lists.mk says what BATCHES are.
#
# Each batch is a recipe line if it can be. Otherwise the batches go to a scratch file, whose first command
# removes it, and the recipe's own shell reads that: so a signal that ends the shell ends the batches too.

# $(call mkpp.runBatches,PREFIX,VIA,BEFORE,BATCHES,AFTER): runs the command BEFORE ... AFTER on each batch.
# VIA ends in the writer of scratch.mk. mkpp.byFile is used for more than one batch, or after `always` for any.
# make gives a prefix that comes from a variable only to the first line, so each line has it.
mkpp.runBatches = $(if $(or $(if $(findstring +,$1),,$(mkpp.isDry)),$(if $(word 2,$2)$(and $(findstring \
  File,$2),$(word 2,$4)),,$(call mkpp.allFit,$3$5,$4))),$(call mkpp.batchLines,$1$3,$4,$5),@$1$(foreach \
  mkpp.writer,$(lastword $2),mkpp_file=$(call mkpp.store,$(call mkpp.batchScript,$1,$3,$4,$5)); . "$$mkpp_file"))

# $(call mkpp.allFit,REST,BATCHES): not empty if each batch can be a recipe line with the REST of its command.
mkpp.allFit = $(and $(call mkpp.isMeasurable,$1),$(or $(if $(word 2,$2),$(mkpp.needsNoShell),$(call \
  mkpp.isShort,$1$2)),$(and $(call mkpp.isShort,$1),$(if $(strip $(foreach \
  mkpp.batch,$2,$(if $(call mkpp.fitsPacked,$(mkpp.batch)),,no))),,yes))))

# With the arguments of mkpp.allFit: not empty if make starts the program itself, so that no shell line limits it.
# That takes the default shell, no shell syntax, and none of the words that some make leaves to the shell.
mkpp.needsNoShell = $(if $(strip $(filter-out /bin/sh -c,$(SHELL) $(value .SHELLFLAGS) $(value IFS)) $(findstring \
  !,$1) $(findstring =,$(firstword $1)) $(if $(firstword $1),,none) $(foreach mkpp.mark,$(mkpp.HASH) ; " ' \ * ? [ ] & \
  | < > ( ) { } $$ ` ^ ~ !e,$(findstring $(mkpp.mark),$1$2)) $(filter . : alias bg break case cd command continue \
  eval exec exit export fc fg for getopts hash if jobs login logout read readonly return set shift switch test times \
  trap type ulimit umask unalias unset wait while,$(firstword $1))),,yes)

# $(call mkpp.batchScript,PREFIX,BEFORE,BATCHES,AFTER): a script that echoes and runs each batch as make would.
mkpp.batchScript = rm -f "$$mkpp_file"; mkpp_status=0$(mkpp.NL)$(if $(filter yes,$(mkpp.echoes)$(mkpp.isDry)),$(foreach \
  mkpp.batch,$(or $3,!n),printf '%s\n' '$(call mkpp.sq,$2$(mkpp.words)$4)'; \
  $2$(mkpp.words)$4$(mkpp.onFailure)$(mkpp.NL)),$(call \
  mkpp.batchLines,$2,$3,$4$(mkpp.onFailure))$(mkpp.NL))return "$$mkpp_status"

# In a helper whose first argument is PREFIX: what follows the command of a batch.
# The comment is a syntax error if the batch has left a quote open, which would run on into the next.
mkpp.onFailure = $(mkpp.SPACE)|| $(if $(findstring -,$1)$(findstring \
  i,$(mkpp.letters)),mkpp_status=$$?,return) $(mkpp.HASH) ')")`)
