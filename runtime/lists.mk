# How a list is cut into batches that each fit on a command line.
#
# A batch is tied into one word, with <mkpp> between its words, so that make's functions can take batches one at a
# time. No list is taken to hold that mark, or one that starts <mkpp-.
#
# make cannot count characters, but $(abspath) drops a word that is longer than PATH_MAX: 4,096 bytes on Linux, 1,024
# on a Mac and 260 on Windows. Text that can be tied into 30 such words fits Linux's 131,071 bytes and Windows' 8,191.

# Each $1 words of $2, as one.
# $(join) puts a mark after every word, and a dot after each Nth mark. A word that ends in \ stays with the next.
mkpp.tie = $(patsubst %<mkpp>,%,$(subst <mkpp> ,<mkpp>,$(subst <mkpp>.,,$(subst \<mkpp>.,\<mkpp>,$(join $2,$(subst \
  $(wordlist 1,$1,$(2:%=<mkpp>) x),$(wordlist 1,$1,$(2:%=<mkpp>)).,$(2:%=<mkpp>)))))))

# Whether $1 may be too long.
# make 4.0 may end a word at a byte outside ASCII, and then never get past it. $(firstword) shows that without trying.
# That make looks such a byte up outside its table, at times in a count of function calls. So it is asked twice, and
# $(or ) moves that count on in between.
mkpp.isLong = $(if $(findstring <mkpp>,$(firstword $(firstword $(subst $(if ,) ,,$(strip $1))<mkpp>)$(or ))),$(strip $(foreach \
  mkpp.r,$(call mkpp.tie,$(words x $(call mkpp.tie,30,$1)),$1),$(if $(abspath /$(mkpp.r)),,x))),x)

# The batches of $2.
# Each has $1 words, or fewer where those may not fit beside the text $3.
mkpp.cutList = $(call mkpp.fit,$1 125 25 5 1,$2,$3)

# The batches of $2, which are too small to need measuring.
mkpp.cutList ?= $(call mkpp.tie,$1,$2)

# Ties $2 by the first size in $1 that fits beside $3.
# The last size is not measured, and nor is one that the word `exactly` follows.
mkpp.fit = $(foreach mkpp.b,$(call mkpp.tie,$(firstword $1),$2),$(if $(and $(filter-out exactly,$(word 2,$1)),$(call \
  mkpp.isLong,$3 $(subst <mkpp>, ,$(mkpp.b)))),$(call mkpp.fit,$(wordlist 2,9,$1),$(subst <mkpp>, ,$(mkpp.b)),$3),$(mkpp.b)))

# The text $1 as one word, so that no batch ends inside it.
# It is nothing if the text is blank. mkpp.spellAll puts the blanks back.
mkpp.whole = $(if $(strip $1),$(subst $(if ,) ,<mkpp-s>,$(subst $(if ,)	,<mkpp-t>,$1)))
