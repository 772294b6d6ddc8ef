# The lines of a script, written one below the other as one argument.
#
# Each line is a call, so its values are expanded once and need no quoting. The calls give make source, which
# mkpp.view expands into the script. Every piece of that source closes a $(strip ...) and opens the next, and
# so the blanks between the calls vanish, however make has joined the lines.
#
# A piece may also be a reference that reads mkpp.as, the use that the text is for: `run`, `echo`, `dry` for
# make -n, or `spelt` for a command that make both echoes and runs. There, $2 is the whole source.

# $(call mkpp.line,TEXT): a line of a script.
mkpp.line = )$(subst $$,$$$$,$1)$(mkpp.NL)$$(strip $(mkpp.EMPTY)

# $(call mkpp.part,TEXT): the start of a line, which the next call continues.
mkpp.part = $(call mkpp.piece,$(subst $$,$$$$,$1))

# $(call mkpp.piece,SOURCE): a piece of a script, which mkpp.view will expand.
mkpp.piece = )$1$$(strip $(mkpp.EMPTY)

# $(call mkpp.view,USE,LINES): the script's text for one use, without its last newline.
# Called through $(call), $(if) expands its argument a second time.
mkpp.view = $(subst !e,!,$(subst !z,,$(subst $(mkpp.NL)!z,,$(subst !,!e,$(foreach \
  mkpp.as,$1,$(call if,,,$$(strip $2))))!z)))

# $(call mkpp.fenced,BEFORE,AFTER): a line in which AFTER starts with the delimiter of a here-document.
# When the script runs, something stands between the two, so that no value can end the document.
mkpp.fenced = )$(subst $$,$$$$,$1)$${mkpp.fenceText}$(subst $$,$$$$,$2)$(mkpp.NL)$$(strip $(mkpp.EMPTY)

# The piece that stands before a delimiter.
mkpp.fence = $(call mkpp.piece,$${mkpp.fenceText})

# A character that starts no line, or else a word that is nowhere in the script; nothing in its echo.
# dash also drops a byte from a line that starts like the delimiter and goes on in non-ASCII.
mkpp.fenceText = $(if $(filter run spelt,$(mkpp.as)),$(or $(if $(findstring %,$2),,%),$(firstword $(foreach \
  mkpp.mark,_ % + : @ / .,$(if $(findstring $(mkpp.CLOSE)$(mkpp.mark),$2)$(findstring $(mkpp.NL)$(mkpp.mark),$2)$(findstring \
  $(mkpp.TAB)$(mkpp.mark),$2),,$(mkpp.mark)))),$(call mkpp.absent,%%,$2)))

# $(call mkpp.absent,WORD,TEXT): WORD, doubled until TEXT does not hold it.
mkpp.absent = $(if $(and $1,$(findstring $1,$2)),$(call mkpp.absent,$1$1,$2),$1)

# $(call mkpp.cat,BEFORE,AFTER): mkpp.fenced for a cat that only copies its document, which needs no program.
mkpp.cat = )$$(if $$(filter run,$$(mkpp.as)),$$(mkpp.catFunction))$$(strip $(mkpp.fenced)

# A shell function in place of cat, for a short document in which the shell has nothing to expand.
mkpp.catFunction := [ $${$(mkpp.HASH)mkpp_text} -gt 4000 ] || { mkpp_body=$${mkpp_text$(mkpp.HASH)*"$$mkpp_nl"}; \
  case $$mkpp_body in *\\* | *\$$* | *\`*) ;; *) cat() { printf '%s\n' "$${mkpp_body%"$$mkpp_nl"*}"; };; esac; };

# The branches of a script's conditionals that make has taken.
# A script is one recipe line, which no conditional can cut, so the conditionals only note their branch here.
mkpp.branches +=
