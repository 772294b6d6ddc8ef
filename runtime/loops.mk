# Inside a longer line or a script, the batches are the words of a shell loop: a shell would run out of stack on
# thousands of commands between { and }. One batch is just the command.
#
# The helpers take FAILURE, and then the arguments of batches.mk. FAILURE is what a failed batch does: `break`,
# `continue`, or $(mkpp.likeSetE). Under make -i every batch runs.

# Loops over the batches; $1 follows a failure.
mkpp.batchLoop = $(call mkpp.inTurn,$(call mkpp.linePerBatch,$2,$3,$4,$(value 5),<mkpp-n>),$1,",)

# Loops over the commands $3; $1 follows a failure.
# A batch holds those of $2 words. What each word gives ends in $(mkpp.mayEnd), and before that in $4:
# ; or && or nothing. set -e must see each command of a batch, and must not see the last status twice.
mkpp.commandLoop = $(call mkpp.inTurn,$(call mkpp.spellAll,<mkpp-j>,$(call mkpp.tie,$2,$(subst $(mkpp.mayEnd), ,$(call \
  mkpp.whole,$(subst $(mkpp.mayEnd) ,$(mkpp.mayEnd),$3)))),,<mkpp-n>),$1,$(if $(filter &&,$(value 4)), :",$(if \
  $(value 4), mkpp_last=\$$?"; (exit $$mkpp_last),"; (exit $$?))),$(value 4))

# What mkpp.batchLoop gives, for use between single quotes.
mkpp.quotedLoop = $(call mkpp.quote,$(call mkpp.batchLoop,$1,$2,$3,$4,$(value 5)))

# What mkpp.commandLoop gives, for use between single quotes.
mkpp.quotedCommands = $(call mkpp.quote,$(call mkpp.commandLoop,$1,$2,$3,$(value 4)))

# Marks a place where a batch of commands may end.
mkpp.mayEnd = <mkpp-c>

# Runs the commands of $1, and fails if any does.
# <mkpp-n> parts them. $2 is FAILURE, $3 ends the argument of eval, and $4 follows a loop. In a pipeline the loop would
# outlive a shell that a signal has ended, so it looks for that shell.
mkpp.inTurn = $(if $(findstring <mkpp-n>,$1),{ mkpp_s=0; for mkpp_b in '$(subst <mkpp-n>,' ',$(subst ','\'',$1))'; do \
  kill -0 $$$$ || exit; eval "$$mkpp_b$3 || { mkpp_s=$$?; $(if $(findstring i,$(mkpp.switches)),,$2;) }; done; (exit $$mkpp_s); }$4,$1)

# Ends the loop if set -e is on.
# Inside $(...), bash 3.2 needs both brackets of the pattern.
mkpp.likeSetE = case $$- in (*e*) break; esac
