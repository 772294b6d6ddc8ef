# Grouped targets (&:) before 4.3. The members stay the targets of one ordinary rule. The one that is most out of
# date is the leader: it is stale whenever any member is, and the others wait for it. The first member whose turn
# comes runs the recipe, and for the rest it expands to nothing. No file records any of this.

# $(call mkpp.group,TARGETS): TARGETS, after making them a group, as &: does.
# Their own empty rule comes first, so that the first of them is the default goal if there is none yet. A second argument,
# loose, keeps the leader out of the $^ of the others, at the price of not remaking them when only the leader was stale.
mkpp.group = $(if $(findstring %,$1),,$(if $(word 2,$1),$(eval $$1:)$(call mkpp.groupUnder,$(call \
  mkpp.groupLeader,$(patsubst ./%,%,$1)),$(patsubst ./%,%,$1),$(filter loose,$(value 2)))))$1

# $(call mkpp.groupLeader,MEMBERS): a missing member, or else the oldest.
mkpp.groupLeader = $(firstword $(call mkpp.groupMissing,$(filter $1,$(value MAKECMDGOALS)) $1) \
  $(if $(call mkpp.groupMissing,$1),,$(call mkpp.groupByAge,$1)) $1)

# $(call mkpp.groupMissing,FILES): those that do not exist.
# $(wildcard) would have make remember the folder as it is now.
mkpp.groupMissing = $(strip $(foreach mkpp.f,$1,$(if $(realpath $(mkpp.f)),,$(mkpp.f))))

# $(call mkpp.groupByAge,FILES): FILES, the oldest first.
mkpp.groupByAge = $(filter $1,$(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(shell \
  ls -dtrL -- $(foreach mkpp.f,$1,'$(subst ','\'',$(mkpp.f))')))))

# $(call mkpp.groupUnder,LEADER,MEMBERS,LOOSE): has the members follow the leader, one after another.
# Each member adds its name to a variable that the leader inherits, and so the leader knows who was asked for.
mkpp.groupUnder = $(foreach mkpp.f,$2,$(eval mkpp.leader.$$(mkpp.f) := $$1)$(eval \
  $$(mkpp.f): mkpp.asked.$$1 += $(subst $$,$$$$,$(mkpp.f))))$(call \
  mkpp.groupChain,$1,$(sort $(filter-out $1,$2)),$(if $(realpath $1),$3))

# $(call mkpp.groupChain,LEADER,OTHERS,LOOSE): each of OTHERS waits for the one before it.
# make looks at a member's time again only if it has remade it, so a new leader makes the others stale.
mkpp.groupChain = $(if $3,,$(eval $$2: $$1))$(foreach mkpp.f,$(join $(addsuffix :|,$2),$(wordlist \
  1,$(words $2),$1 $2)),$(eval $(subst $$,$$$$,$(mkpp.f))))

# The member that make was asked for, if this target is the one to run its group's recipe; else nothing.
# $(foreach @,$(mkpp.turn),TEXT) is therefore TEXT with the right $@, once for the group.
mkpp.turn = $(if $(value mkpp.leader.$@),$(call mkpp.groupClaim,$(mkpp.leader.$@)),$@)

# $(call mkpp.groupClaim,LEADER): what mkpp.turn gives for a member of that group.
mkpp.groupClaim = $(if $(value mkpp.runner.$1),,$(eval mkpp.runner.$$1 := $$@))$(if \
  $(filter $@,$(mkpp.runner.$1)),$(firstword $(mkpp.asked.$1)))

# The leader of this target's group. It is a prerequisite of the others, and no part of their $^.
mkpp.ownLeader = $(value mkpp.leader.$@)

# $(call mkpp.passed,MEMBER): not empty if make came to this group by another member.
mkpp.passed = $(filter-out $1,$(firstword $(mkpp.asked.$(value mkpp.leader.$1))))

# $(call mkpp.continue,PREFIX): a backslash and a newline, which inside a function make would turn into a space.
# Every make but 3.82 takes one recipe prefix off after expanding, so a line that starts with one passes another.
mkpp.continue = \$(mkpp.NL)$(if $(filter 3.82%,$(MAKE_VERSION)),,$1)
