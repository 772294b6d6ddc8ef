# How a list is cut into batches, in a fixed number of passes: $(join) puts a mark after every word, another one
# after each Nth, and $(subst) turns the marks into what they stand for.
#
# A batch is packed into one word, so that $(foreach mkpp.batch,...) can take them one at a time: !e is !, !s a
# space and !t a tab, and !n ends the batch.

# $(call mkpp.batchesOf,N,LIST): the batches of N words. A shorter list needs no marks.
mkpp.batchesOf = $(if $(word $1,$2),$(mkpp.split),$(subst $(mkpp.SPACE),!s,$(strip $(subst !,!e,$2)))!n)

# $(call mkpp.split,N,LIST): the same, for any list. A word that ends in \ stays with the next.
mkpp.split = $(subst \!n ,\!s,$(subst ! ,!s,$(join $(subst !,!e,$2),$(call mkpp.gaps,$1,$(words x $2),!n))))!n

# $(call mkpp.gaps,N,COUNT,END): a mark for each gap between COUNT - 1 words: END after each Nth, and else !.
mkpp.gaps = $(wordlist 3,$2,x x $(call mkpp.atLeast,$2,$(wordlist 2,$1,$(call mkpp.atLeast,$1,!)) $3))

# $(call mkpp.atLeast,N,WORDS): WORDS, doubled until there are N or more.
mkpp.atLeast = $(if $(word $1,$2),$2,$(call mkpp.atLeast,$1,$2 $2))

# $(call mkpp.pack,TEXT): TEXT as a batch; none if it is blank.
mkpp.pack = $(if $(strip $1),$(subst $(mkpp.SPACE),!s,$(subst $(mkpp.TAB),!t,$(subst !,!e,$1)))!n)

# The text of the batch in mkpp.batch.
mkpp.words = $(subst !e,!,$(subst !s, ,$(subst !t,$(mkpp.TAB),$(subst !n,,$(mkpp.batch)))))

# $(call mkpp.batchLines,BEFORE,BATCHES,AFTER): a line for each batch, between BEFORE and AFTER; one if there is none.
# The batches are unpacked all at once, so BEFORE and AFTER are packed first.
mkpp.batchLines = $1$(subst !e,!,$(subst !n ,$(subst !,!e,$3$(mkpp.NL)$1),$(subst !s, ,$(subst \
  !t,$(mkpp.TAB),$(subst !n!z,,$(or $2,!n)!z)))))$3
