# How a list is cut into batches.

# A mark for each gap between $2 - 1 words: ! inside a batch of $1 words, and $3 at its end.
mkpp.gaps = $(wordlist 3,$2,x x $(call mkpp.atLeast,$2,$(wordlist 2,$1,$(call mkpp.atLeast,$1,!)) $3))

# mkpp.atLeast
mkpp.atLeast = $(if $(word $1,$2),$2,$(call mkpp.atLeast,$1,$2 $2))

# Cuts the list $2 into batches of $1 words, each packed into one word: ! is !e, a space !s, the end !n.
mkpp.split = $(subst \!n ,\!s,$(subst ! ,!s,$(join $(subst !,!e,$2),$(call mkpp.gaps,$1,$(words x $2),!n))))!n

# mkpp.pack
mkpp.pack = $(if $(strip $1),$(subst $(mkpp.SPACE),!s,$(subst $(mkpp.TAB),!t,$(subst !,!e,$1)))!n)

# mkpp.words
mkpp.words = $(subst !e,!,$(subst !s, ,$(subst !t,$(mkpp.TAB),$(subst !n,,$(mkpp.batch)))))

# One line for each of the batches $2, between $1 and $3.
mkpp.each = $(foreach mkpp.batch,$(or $(strip $2),!n),$1$(mkpp.words)$3$(mkpp.NL))

# The same in three parts, because make rereads the rest of a recipe line for each command in it.
mkpp.lines = $(eval mkpp.before := $$1)$(eval mkpp.queue := $$(or $$(strip $$2),!n))$(eval mkpp.after := $$3)$(eval mkpp.third := $(words $(subst x x x,x,$(mkpp.queue:%=x))))$(mkpp.moreLines)

# mkpp.moreLines
mkpp.moreLines = $(foreach mkpp.batch,$(wordlist 1,$(mkpp.third),$(mkpp.queue)),$(mkpp.before)$(mkpp.words)$(mkpp.after)$(mkpp.NL))$(eval mkpp.queue := $$(wordlist 2,999999999,$$(wordlist $(mkpp.third),999999999,$$(mkpp.queue))))

# Makes scratch file $1 with one line for each $2 words of the list $4, between $3 and $5.
mkpp.writeLines = $(call mkpp.scratch,$1)$(foreach mkpp.from,mkpp.cut,$(mkpp.put))

# mkpp.cut
mkpp.cut = $3$(subst $(mkpp.NL),$5$(mkpp.NL)$3,$(subst \$(mkpp.NL),\ ,$(subst ! , ,$(subst / ,$(mkpp.NL),$(join $4,$(call mkpp.gaps,$2,$(words x $4),/))))))$5

# Recipe lines that add what mkpp.each gives to the file $4.
mkpp.putEach = $(call mkpp.each,printf '%s\n' '$(call mkpp.quote,$1),$(call mkpp.sq,$2),$(call mkpp.quote,$3)' >> $4)

# The comment is a syntax error if the batch left a quote open, which would run on into the next.
mkpp.closed = $(mkpp.HASH) ')")`)

# mkpp.ifFailed
mkpp.ifFailed = $(mkpp.SPACE)||

# mkpp.ifLastFailed
mkpp.ifLastFailed = $(mkpp.NL)(exit $$?) ||

# mkpp.carryOn
mkpp.carryOn = mkpp_status=$$? $(mkpp.closed)

# mkpp.stop
mkpp.stop = { mkpp_status=$$?; $(if $(findstring i,$(mkpp.options)),,return 0; )} $(mkpp.closed)

# mkpp.errexit
mkpp.errexit = { mkpp_status=$$?; case $$- in *e*) $(if $(findstring i,$(mkpp.options)),,return 0);; esac; } $(mkpp.closed)

# Runs the batches in the file $1, and fails if any of them did.
mkpp.run = { mkpp_status=; . $1; (exit "$${mkpp_status:-$$?}"); }

# Recipe lines that add the batches $2 to the file $1: one word a line, or all on one line.
mkpp.putLines = $(foreach mkpp.batch,$(filter-out !n,$2),printf '%s\n' '$(subst $(mkpp.SPACE),' ',$(strip $(call mkpp.sq,$(mkpp.words))))' >> $1$(mkpp.NL))

# mkpp.putWords
mkpp.putWords = $(foreach mkpp.batch,$2,printf '%s ' '$(call mkpp.sq,$(mkpp.words))' >> $1$(mkpp.NL))

# mkpp.putEach for batches that are too long for one recipe line.
mkpp.putLong = $(foreach mkpp.batch,$2,printf '%b' '$(call mkpp.breaks,$1)' >> $4$(mkpp.NL)$(call mkpp.putWords,$4,$(call mkpp.split,250,$(mkpp.words)))printf '%s\n' '$(call mkpp.quote,$3)' >> $4$(mkpp.NL))
