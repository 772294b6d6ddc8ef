# Grouped targets (&:) before 4.3. The members stay the targets of one ordinary rule. The one that is most out of
# date is the leader: it is stale whenever any member is, and the others wait for it. The first member whose turn
# comes runs the recipe, and for the rest it expands to nothing. No file records any of this. A group goes by the name
# of its first member.

# $(call mkpp.noteGrouped,TARGETS): makes them a group, as &: does.
mkpp.noteGrouped = $(if $(findstring %,$1),,$(call mkpp.keepGrouped,$(call mkpp.fileNames,$1)))

# $(call mkpp.keepGrouped,MEMBERS): records the group.
# Each member adds its name to a variable that the leader inherits, and so the leader knows who was asked for.
mkpp.keepGrouped = $(if $(word 2,$1),$(foreach mkpp.f,$1,$(eval mkpp.members.$$(mkpp.f) := $$1)$(eval $$(call \
  mkpp.asRule,$$(mkpp.f)): mkpp.askers.$$(firstword $$1) += $(subst $$,$$$$,$(mkpp.f))))$(eval \
  mkpp.leaderless += $(subst $$,$$$$,$(firstword $1)))$(call mkpp.atEnd,mkpp.leadAll))

# $(call mkpp.noteNeeds,TARGETS,PREREQUISITES): repeats a rule, because a group waits for what any member needs.
mkpp.noteNeeds = $(eval mkpp.needCount += x)$(foreach mkpp.g,$(words $(mkpp.needCount)),$(eval \
  mkpp.needed.$(mkpp.g) := $$2)$(if $(foreach mkpp.f,$(call mkpp.fileNames,$1),$(eval \
  mkpp.needs.$$(mkpp.f) += $(mkpp.g))),))

# $(call mkpp.notePhony,MEMBERS): they count as missing, even where a file has the name.
mkpp.notePhony = $(eval mkpp.phony := $$(value mkpp.phony) $$(call mkpp.fileNames,$$1))

# Chooses a leader for each group that has been recorded.
mkpp.leadAll = $(call mkpp.leadPart,$(mkpp.leaderless))$(eval mkpp.leaderless :=)

# $(call mkpp.leadPart,GROUPS): does that for as many groups at a time as one command line can hold.
mkpp.leadPart = $(call mkpp.leadOrSplit,$1,$(foreach mkpp.g,$1,$(mkpp.members.$(mkpp.g))))

# $(call mkpp.leadOrSplit,GROUPS,MEMBERS): halves a batch that is too long, and dates the members of one that is not.
mkpp.leadOrSplit = $(if $(and $(word 2,$1),$(word 601,$2)),$(foreach mkpp.h,$(words $(subst x x,x,$(patsubst \
  %,x,$1))),$(call mkpp.leadPart,$(wordlist 1,$(mkpp.h),$1))$(call mkpp.leadPart,$(wordlist 2,$(words \
  $1),$(wordlist $(mkpp.h),$(words $1),$1)))),$(call mkpp.leadByAge,$2,$(filter-out $(value mkpp.phony),$(if \
  $(value VPATH)$(value mkpp.vpaths),$(call mkpp.oldestFound,$2),$(call mkpp.oldestFirst,$2)))))

# $(call mkpp.oldestFirst,FILES): those that exist, the oldest first.
mkpp.oldestFirst = $(foreach SHELL,$(mkpp.binSh),$(foreach .SHELLFLAGS,-c,$(shell unset QUOTING_STYLE CLICOLOR_FORCE; \
  ls -dtrL -- $(call mkpp.asText,$(patsubst %,'%',$(subst ','\'',$1))) 2>/dev/null $(if \
  $(findstring <,$1),| sed 's/ /<s>/g; s/:/<c>/g'))))

# $(call mkpp.oldestFound,FILES): mkpp.oldestFirst, for files that VPATH or vpath may find.
mkpp.oldestFound = $(foreach mkpp.f,$(call mkpp.oldestFirst,$(foreach mkpp.f,$1,$(foreach mkpp.g,$(or $(call \
  mkpp.located,$(mkpp.f)),$(mkpp.f)),$(eval mkpp.foundAs.$$(mkpp.g) := $$(mkpp.f))$(mkpp.g)))),$(mkpp.foundAs.$(mkpp.f)))

# $(call mkpp.leadByAge,MEMBERS,EXISTING): each group is led by a missing member, or else by its oldest.
mkpp.leadByAge = $(foreach mkpp.f,$(filter-out $2,$1) $(filter $1,$2),$(if $(value mkpp.head.$(firstword \
  $(mkpp.members.$(mkpp.f)))),,$(call mkpp.follow,$(mkpp.f),$(filter-out $(mkpp.f),$(mkpp.members.$(mkpp.f))))))$(call \
  mkpp.makeStale,$(filter $2,$(foreach mkpp.f,$(filter-out $2,$1),$(mkpp.members.$(mkpp.f)))))

# $(call mkpp.makeStale,MEMBERS): they are out of date, because another member is missing.
# That it is their prerequisite is not enough: under .SECONDARY, make does without a missing file.
mkpp.makeStale = $(if $1,$(eval .PHONY: mkpp.lost)$(call mkpp.depend,$1,mkpp.lost))

# $(call mkpp.follow,LEADER,OTHERS): the others follow the leader, one after another.
# make looks at a member's time again only if it has remade it, so a new leader must make the others stale.
mkpp.follow = $(eval mkpp.head.$$(firstword $$(mkpp.members.$$1)) := $$1)$(call mkpp.depend,$2,$1)$(if \
  $(word 2,$2),$(foreach mkpp.g,$(join $(addsuffix |,$(wordlist 2,$(words $2),$2)),$(wordlist 2,$(words \
  $2),x $2)),$(call mkpp.depend,$(firstword $(subst |, ,$(mkpp.g))),| $(lastword $(subst |, ,$(mkpp.g))))))$(if \
  $(value mkpp.needCount),$(foreach mkpp.g,$(filter-out $(value mkpp.needs.$1),$(sort $(foreach \
  mkpp.g,$2,$(value mkpp.needs.$(mkpp.g))))),$(call mkpp.depend,$1,$(mkpp.needed.$(mkpp.g)))))

# The member that make was asked for, if this target is the one to run its group's recipe; else nothing.
mkpp.runsFor = $(if $(value mkpp.members.$(mkpp.self)),$(call mkpp.claim,$(firstword \
  $(mkpp.members.$(mkpp.self)))),$(mkpp.self))

# $(foreach @,$(mkpp.groupTurn),TEXT) is TEXT with the right $@, once for the group.
mkpp.groupTurn = $(foreach mkpp.f,$(mkpp.runsFor),$(if $(findstring <s>,$(mkpp.f)),$(error \
  the grouped target $@ has a space that its source does not show),$(call mkpp.asText,$(mkpp.f))))

# $(call mkpp.claim,GROUP): what mkpp.runsFor gives for a member of that group.
mkpp.claim = $(if $(value mkpp.maker.$1),,$(eval mkpp.maker.$$1 := $$(mkpp.self))$(call mkpp.standIn,$(firstword \
  $(mkpp.askers.$1)),$(value mkpp.added.$(mkpp.self)) $(or $(filter-out $(mkpp.self),$(mkpp.head.$1)),$(call \
  mkpp.needsOfOthers,$(firstword $(mkpp.askers.$1))))))$(if \
  $(filter $(mkpp.self),$(mkpp.maker.$1)),$(firstword $(mkpp.askers.$1)))

# $(call mkpp.needsOfOthers,MEMBER): what only the other members need, without the order-only part.
mkpp.needsOfOthers = $(foreach mkpp.g,$(filter-out $(value mkpp.needs.$1),$(sort $(foreach \
  mkpp.g,$(mkpp.members.$1),$(value mkpp.needs.$(mkpp.g))))),$(subst <w>, ,$(firstword $(subst |, ,<w>$(subst \
  $(mkpp.SPACE),<w>,$(call mkpp.fileNames,$(mkpp.needed.$(mkpp.g))))))))

# $(call mkpp.standIn,MEMBER,ADDED): this target runs the recipe for MEMBER, and $^ must leave out ADDED.
mkpp.standIn = $(eval mkpp.standsFor.$$(mkpp.self) := $$1)$(eval mkpp.added.$$(mkpp.self) := $$2)$(eval \
  mkpp.added.$$1 := $$2)

# The value of $@ that a group would have given.
mkpp.wanted = $(call mkpp.asText,$(or $(value mkpp.standsFor.$(mkpp.self)),$(mkpp.self)))

# $(call mkpp.cameByOther,MEMBER): not empty if make came to this group by another member.
mkpp.cameByOther = $(foreach mkpp.f,$(call mkpp.fileNames,$1),$(filter-out $(mkpp.f),$(firstword $(mkpp.askers.$(firstword \
  $(value mkpp.members.$(mkpp.f)))))))

# $(call mkpp.continue,PREFIX): a backslash and a newline, which inside a function make would turn into a space.
# Every make but 3.82 takes one recipe prefix off after expanding, so a line that starts with one passes another.
mkpp.continue = \$(mkpp.NL)$(if $(filter 3.82%,$(MAKE_VERSION)),,$1)
