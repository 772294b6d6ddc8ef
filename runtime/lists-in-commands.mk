# A chunked list inside a longer line, a script or a canned recipe; lists.mk says what BATCHES are.
#
# One batch is just the command. More are written to a scratch file, one command a line, which the shell reads
# where the command stood. Only mkpp.view knows whether that file is wanted, so until then the list waits in a
# numbered variable.
#
# HOW is a list of words. A failed batch is the last (stops), is not (carries-on), or is the last under set -e
# (errexit). The command may run in another process than the recipe's shell (apart).
# The list itself gives whole commands (commands), each of which may end in ; or &&.

# $(call mkpp.listed,RUNNER,LINES): a command for a script with lists; the script itself, if that is one short line.
mkpp.listed = $(call mkpp.withFiles,mkpp.bySize,$1,$2)

# $(call mkpp.filedWithLists,RUNNER,LINES): the same, always from a scratch file.
mkpp.filedWithLists = $(call mkpp.withFiles,mkpp.fetch,$1,$2)

# $(call mkpp.bySize,RUNNER,TEXT,LINES): the plainest command that can run TEXT.
mkpp.bySize = $(if $(and $(call mkpp.isPlain,$1,$2),$(call mkpp.fits,$2)),$2,$(call $(if $(call mkpp.fits,$(call \
  mkpp.word,$2)$(if $(filter yes,$(mkpp.loud)),$(call mkpp.view,echo,$3))),mkpp.holdAll,mkpp.fetch),$1,$2,$3))

# $(call mkpp.holdAll,RUNNER,TEXT,LINES): mkpp.hold, where the echo is known to fit too.
mkpp.holdAll = $(if $(filter yes,$(mkpp.loud)),@$(mkpp.newline) printf '%s\n' $(call mkpp.word,$(call \
  mkpp.view,echo,$3)); )$(foreach mkpp.loud,$(subst yes,no,$(mkpp.loud)),$(call mkpp.hold,$1,$2,))

# $(call mkpp.isPlain,RUNNER,TEXT): not empty if TEXT can stand as a recipe line of its own.
mkpp.isPlain = $(if $(or $(subst eval,,$1),$(mkpp.owned),$(findstring $(mkpp.NL),$(subst \$(mkpp.NL),,$(subst \
  \\,,$2)))),,yes)

# $(call mkpp.batches,HOW,BEFORE,BATCHES,AFTER): the part of a line that runs a command on each batch.
mkpp.batches = $(if $(word 2,$3),$(call mkpp.piece,$$(call mkpp.batchText,$1,$(call mkpp.protect,$2),$$($(call \
  mkpp.keep,$3)),$(call mkpp.protect,$4))),$(call mkpp.part,$(call mkpp.batchLines,$2,$3,$4)))

# $(call mkpp.keep,TEXT): the name of a new variable that holds TEXT.
mkpp.keep = $(eval mkpp.kept += x)$(eval mkpp.kept.$(words $(mkpp.kept)) := $$1)mkpp.kept.$(words $(mkpp.kept))

# $(call mkpp.batchText,HOW,BEFORE,BATCHES,AFTER): what stands for several batches, in the use that mkpp.as names.
mkpp.batchText = $(if $(mkpp.wantsFiles),$(call mkpp.readBatches,$1,$(call mkpp.own,$(call \
  mkpp.batchLines,$2,$3,$4$(mkpp.check)))),{ $(call mkpp.batchLines,$2,$3,$4$(if \
  $(filter &&,$1), :))$(mkpp.NL)}$(mkpp.joint))

# Not empty if the text that mkpp.view is making will be run.
mkpp.wantsFiles = $(if $(filter run spelt,$(mkpp.as)),$(if $(mkpp.isPretence),,yes))

# In a helper whose first argument is HOW: the operator that ends the last of the list's commands.
mkpp.joint = $(if $(filter ; &&,$1), $(filter ; &&,$1))

# $(call mkpp.readBatches,HOW,FILE): a command that runs the batches in FILE, and fails if any of them did.
mkpp.readBatches = $(eval mkpp.detached += $(if $(filter apart,$1),yes,no)){ mkpp_status=0; \
  mkpp_alive() { kill -0 "$$MKPP_SHELL" 2> /dev/null || { rm -f $2; exit 1; }; }; \
  . $2; (exit "$$mkpp_status"); }$(mkpp.joint)

# In a helper whose first argument is HOW: what follows the command of a batch.
# After whole commands, || would hide all but the last from set -e. The comment is a syntax error if the batch
# has left a quote open, which would run on into the next.
mkpp.check = $(if $(filter &&,$1), :)$(if $(filter commands,$1),$(mkpp.NL)(exit $$?)) || { mkpp_status=$$?; $(if \
  $(findstring i,$(mkpp.letters)),,$(if $(filter stops,$1),return 0; )$(if $(filter errexit,$1),case $$- in \
  (*e*) return 0;; esac; ))}; mkpp_alive $(mkpp.HASH) ')")`)

# $(call mkpp.listFile,LIST): the part of a line that names a file with the words of LIST, one a line.
mkpp.listFile = $(call mkpp.piece,$$(call mkpp.listName,$(call mkpp.keep,$1)))

# $(call mkpp.listName,VARIABLE): that file's name. The variable holds the list until it holds the name.
mkpp.listName = $(if $(mkpp.wantsFiles),$(eval $1 := $$(call mkpp.own,$$(subst \
  $$(mkpp.SPACE),$$(mkpp.NL),$$(strip $$($1))))))$(if $(or $(mkpp.wantsFiles),$(filter \
  echo,$(mkpp.as))),$($1),/tmp/mkpp.XXXXXXXX)

# $(call mkpp.outerBatches,HOW,BEFORE,BATCHES,AFTER): mkpp.batches, where BEFORE and AFTER are parts that hold other lists.
mkpp.outerBatches = $(call mkpp.piece,$$(call mkpp.batchText,$1,$$(call if,,,$$$$(strip $$($(call \
  mkpp.keep,$2)))),$$($(call mkpp.keep,$3)),$$(call if,,,$$$$(strip $$($(call mkpp.keep,$4))))))
