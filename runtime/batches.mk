# How the batches of lists.mk are run. One batch is just the command. Several are recipe lines if they can be, and
# else the words of a shell loop: a shell would run out of stack on thousands of commands between { and }.
#
# BEFORE and AFTER are the command's text on either side of its list. FAILURE is what a failed batch does: `break`,
# which is the default, `continue`, or $(mkpp.breakIfErrexit). Under make -i every batch runs.

# $(call mkpp.inBatches,N,BEFORE,LIST,AFTER,FAILURE): runs a command on each N words.
# The last two arguments may be left out.
mkpp.inBatches = $(if $(word 2,$(wordlist $1,99999999,$3)),$(call mkpp.loop,$2,$(call mkpp.split,$1,$3),$(value \
  4),$(or $(value 5),break),eval "$$mkpp_batch"),$2$(strip $3)$(value 4))

# $(call mkpp.onBatches,BEFORE,BATCHES,AFTER,FAILURE): runs a command on what a function has made of each batch.
mkpp.onBatches = $(if $(word 2,$2),$(call mkpp.loop,$1,$2,$3,$4,eval "$$mkpp_batch"),$(call mkpp.commandsFor,$1,$2,$3,))

# $(call mkpp.runCommands,BATCHES,OPERATOR,FAILURE): runs batches of whole commands, which may end in ; or &&.
# set -e must see each command of a batch, and must not see the status of the last one twice.
mkpp.runCommands = $(if $(word 2,$1),$(call mkpp.loop,,$1,,$3,$(if $(filter &&,$2),eval "$$mkpp_batch :",eval \
  "$$mkpp_batch$(if $2, mkpp_last=\$$?"; (exit $$mkpp_last),"; (exit $$?)))) $2,$(call mkpp.commandsFor,,$1,,))

# $(call mkpp.loop,BEFORE,BATCHES,AFTER,FAILURE,RUN): fails if any batch does.
# In a pipeline the loop would outlive a shell that a signal has ended, so it looks for that shell.
mkpp.loop = { mkpp_status=0; for mkpp_batch in '$(call mkpp.commandsFor,$(mkpp.sq),$(call mkpp.sq,$2),$(call \
  mkpp.sq,$3),' ')'; do kill -0 $$$$ || exit; $5 || { mkpp_status=$$?; $(if $(findstring i,$(mkpp.switches)),:,$4); }; \
  done; (exit $$mkpp_status); }

# Ends the loop if set -e is on.
mkpp.breakIfErrexit = case $$- in *e*) break; esac

# $(call mkpp.lineEach,PREFIX,N,BEFORE,LIST,AFTER): a recipe line for each N words.
# Before each line, make 4 scans all the lines that are left, so there many batches come from a file.
mkpp.lineEach = $(call mkpp.runAlone,$1,$3,$(call mkpp.split,$2,$4),$5,mkpp.writeWords,$(if $(filter 3.%,$(MAKE_VERSION)),99999,33))

# $(call mkpp.fileForMany,PREFIX,N,BEFORE,LIST,AFTER): the plain command for N words, and a scratch file for more.
mkpp.fileForMany = $(call mkpp.runAlone,$1,$3,$(call mkpp.split,$2,$4),$5,mkpp.writeFile,2)

# $(call mkpp.runAlone,PREFIX,BEFORE,BATCHES,AFTER,WRITER,MANY): lines, unless MANY or long.
# Each batch is echoed as the plain command, from a scratch file too.
mkpp.runAlone = $(if $(or $(mkpp.isSkipped),$(if $(or $(word $6,$3),$(strip $(foreach mkpp.batch,$3,$(call \
  mkpp.tooLong,$2$(subst !s, ,$(mkpp.batch))$4)))),,fit)),$(call mkpp.commandsFor,$1$2,$3,$4,$(mkpp.NL)),$(call \
  mkpp.viaFile,@$1,$(call mkpp.loop,$2,$3,$4,$(if $(findstring -,$1),:,break),$(if \
  $(findstring @,$1)$(findstring s,$(mkpp.switches)),,printf '%s\n' "$$mkpp_batch"; )eval "$$mkpp_batch"),$5))
