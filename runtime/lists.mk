# How a list is cut into batches, in a fixed number of passes: $(join) puts a mark after every word, another one
# after each Nth, and $(subst) turns the marks into what they stand for.
#
# A batch is packed into one word, so that $(foreach mkpp.batch,...) can take them one at a time: !e is !, !s a
# space and !t a tab, and !n ends the batch.

# $(call mkpp.split,N,LIST): LIST in batches of N words, each packed into one.
# A word that ends in \ stays with the next.
mkpp.split = $(subst \!n ,\!s,$(subst ! ,!s,$(join $(subst !,!e,$2),$(call mkpp.gaps,$1,$(words x $2),!n))))!n

# $(call mkpp.gaps,N,COUNT,END): marks for the gaps in a list, END for each Nth.
# The list has COUNT - 1 words, and the other marks are !.
mkpp.gaps = $(wordlist 3,$2,x x $(call mkpp.atLeast,$2,$(wordlist 2,$1,$(call mkpp.atLeast,$1,!)) $3))

# $(call mkpp.atLeast,N,WORDS): WORDS, doubled until there are N or more.
mkpp.atLeast = $(if $(word $1,$2),$2,$(call mkpp.atLeast,$1,$2 $2))

# $(call mkpp.pack,TEXT): TEXT as a batch; none if it is blank.
mkpp.pack = $(if $(strip $1),$(subst $(mkpp.SPACE),!s,$(subst $(mkpp.TAB),!t,$(subst !,!e,$1)))!n)

# The text of the batch in mkpp.batch.
mkpp.words = $(subst !e,!,$(subst !s, ,$(subst !t,$(mkpp.TAB),$(subst !n,,$(mkpp.batch)))))

# $(call mkpp.commandsFor,BEFORE,BATCHES,AFTER,GAP): a command for each batch.
# There is one even if there is no batch.
# The batches are unpacked all at once, so what stands between them is packed first.
mkpp.commandsFor = $1$(subst !e,!,$(subst !n ,$(subst !,!e,$3$4$1),$(subst !s, ,$(subst \
  !t,$(mkpp.TAB),$(subst !n!z,,$(or $2,!n)!z)))))$3
