/**
 * The make variables that generated recipes call. A Makefile gets the ones it uses, in this order. The
 * dot in their names keeps them clear of the user's, and out of the environment.
 */
export interface Helper {
  name: string;
  /** Becomes a comment above it. */
  about?: string;
  source: string;
}

// Only lists go through make's word functions: on 4.0 those read outside a table for a non-ASCII byte, and
// may cut a word there or never return.
// The text below is make's, so `$` is make's too; `%{` stands for the `${` that a template cannot hold.
const table = String.raw`
mkpp.EMPTY =
mkpp.SPACE = $(mkpp.EMPTY) $(mkpp.EMPTY)
mkpp.TAB = $(mkpp.EMPTY)${'\t'}$(mkpp.EMPTY)
mkpp.NL = (a newline)
mkpp.COMMA = ,
mkpp.OPEN = (
mkpp.CLOSE = )
mkpp.HASH := \#
# The command, without making the line run under make -n.
mkpp.MAKE = $(MAKE)
# A value between single quotes.
mkpp.sq = $(subst ','\'',$1)
# A value between single quotes, each of its lines one argument.
mkpp.quote = $(subst $(mkpp.NL),' ',$(subst ','\'',$1))
# A value between single quotes, for printf %b.
mkpp.breaks = $(subst $(mkpp.NL),\n,$(call mkpp.sq,$(subst \,\\,$1)))
# A value that an unquoted here-document must not expand.
mkpp.literal = $(subst ${'`,\\`'},$(subst $$,\$$,$(subst \,\\,$1)))
# A value that must not join the delimiter's line with a final backslash.
mkpp.last = $1$(if $(findstring \!n,$(subst \\,,$(subst !,!e,$1))!n),\)
# Sets the shell variable $1 to the text $2.
mkpp.let = $1=$$(printf '%s\n' '$(call mkpp.quote,$2)' .); $1=$%{$1%?.};

# make's one-letter options. 3.81 may put them after the long ones.
mkpp.options = $(filter-out --% -I% -O% -$$%,$(filter -%,-$(subst \ ,,$(value MAKEFLAGS))))
mkpp.dry = $(findstring n,$(mkpp.options))$(findstring q,$(mkpp.options))$(findstring t,$(mkpp.options))
# Hands a script the jobserver, without running it under make -n.
mkpp.jobserver = $(if $(mkpp.dry),,+)

# The @, - and + that start a recipe line; the line without them; every line without them.
mkpp.prefix = $(call mkpp.marks,!n$(subst $(mkpp.SPACE),,$(subst $(mkpp.TAB),,$(subst !,!e,$1))))
mkpp.marks = $(strip $(foreach mkpp.m,@ - +,$(if $(findstring !n$(mkpp.m),$1),$(mkpp.m) $(call mkpp.marks,$(subst !n$(mkpp.m),!n,$1)))))
mkpp.command = $(subst !e,!,$(call mkpp.trim,!n$(subst !,!e,$1)))
mkpp.commands = $(subst !e,!,$(subst !b,\\,$(call mkpp.trim,!n$(subst \$(mkpp.NL)!n,\$(mkpp.NL),$(subst $(mkpp.NL),$(mkpp.NL)!n,$(subst \\,!b,$(subst !,!e,$1)))))))
mkpp.trim = $(call mkpp.again,$1,$(subst !n@,!n,$(subst !n-,!n,$(subst !n+,!n,$(subst !n ,!n,$(subst !n$(mkpp.TAB),!n,$1))))))
mkpp.again = $(if $(findstring $1,$2),$(subst !n,,$1),$(call mkpp.trim,$2))

# Runs $1 with /bin/sh, whatever SHELL is.
mkpp.sh = $(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(shell $1)))
mkpp.mktemp = $(or $(call mkpp.sh,mktemp "$1/mkpp.XXXXXXXX"),$(error cannot make a scratch file))
mkpp.absolute = $(if $(filter /%,$(firstword $1)),,$(CURDIR)/)$1
# Makes scratch file $1 and puts its quoted name in mkpp.file$1. In a dry run, only if $1 ends in +.
mkpp.scratch = $(eval mkpp.path := $$(mkpp.newPath))$(eval mkpp.file$(subst +,,$1) := '$$(call mkpp.sq,$$(mkpp.path))')
mkpp.newPath = $(if $(mkpp.pretend),/dev/null/mkpp,$(call mkpp.absolute,$(call mkpp.mktemp,$%{TMPDIR:-/tmp})))
mkpp.pretend = $(if $(findstring +,$1),,$(mkpp.dry))
# Fills the new scratch file from the variable that mkpp.from names; make -n shows the text instead.
mkpp.put = $(if $(mkpp.pretend),$(if $(findstring n,$(mkpp.dry)),$(info $($(mkpp.from)))),$(if $(word 2,$(mkpp.path)),$(call mkpp.putVia,$(call mkpp.mktemp,/tmp),$($(mkpp.from))),$(file >$(mkpp.path),$($(mkpp.from)))))
# 4.4 cuts a file name at its first space.
mkpp.putVia = $(file >$1,$2)$(call mkpp.sh,mv -f $1 '$(call mkpp.sq,$(mkpp.path))' || rm -f $1 '$(call mkpp.sq,$(mkpp.path))')
# Makes scratch file $1 with the text $2.
mkpp.write = $(call mkpp.scratch,$1)$(if $2,$(foreach mkpp.from,2,$(mkpp.put)))
# Runs the script $2 from a scratch file that removes itself first.
mkpp.script = $(call mkpp.scratch,$1)$(foreach mkpp.from,$(if $(mkpp.pretend),2,mkpp.selfRemoving),$(mkpp.put)). $(mkpp.file0)
mkpp.selfRemoving = rm -f $(mkpp.file0)$(mkpp.NL)$2
# Removes the files $1 when the shell ends.
mkpp.remove = mkpp_remove() { rm -f $1; }; trap mkpp_remove EXIT; trap 'exit 1' HUP INT TERM;

# A mark for each gap between $2 - 1 words: ! inside a batch of $1 words, and $3 at its end.
mkpp.gaps = $(wordlist 3,$2,x x $(call mkpp.atLeast,$2,$(wordlist 2,$1,$(call mkpp.atLeast,$1,!)) $3))
mkpp.atLeast = $(if $(word $1,$2),$2,$(call mkpp.atLeast,$1,$2 $2))
# Cuts the list $2 into batches of $1 words, each packed into one word: ! is !e, a space !s, the end !n.
mkpp.split = $(subst \!n ,\!s,$(subst ! ,!s,$(join $(subst !,!e,$2),$(call mkpp.gaps,$1,$(words x $2),!n))))!n
mkpp.pack = $(if $(strip $1),$(subst $(mkpp.SPACE),!s,$(subst $(mkpp.TAB),!t,$(subst !,!e,$1)))!n)
mkpp.words = $(subst !e,!,$(subst !s, ,$(subst !t,$(mkpp.TAB),$(subst !n,,$(mkpp.batch)))))
# One line for each of the batches $2, between $1 and $3.
mkpp.each = $(foreach mkpp.batch,$(or $(strip $2),!n),$1$(mkpp.words)$3$(mkpp.NL))
# The same in three parts, because make rereads the rest of a recipe line for each command in it.
mkpp.lines = $(eval mkpp.before := $$1)$(eval mkpp.queue := $$(or $$(strip $$2),!n))$(eval mkpp.after := $$3)$(eval mkpp.third := $(words $(subst x x x,x,$(mkpp.queue:%=x))))$(mkpp.moreLines)
mkpp.moreLines = $(foreach mkpp.batch,$(wordlist 1,$(mkpp.third),$(mkpp.queue)),$(mkpp.before)$(mkpp.words)$(mkpp.after)$(mkpp.NL))$(eval mkpp.queue := $$(wordlist 2,999999999,$$(wordlist $(mkpp.third),999999999,$$(mkpp.queue))))
# Makes scratch file $1 with one line for each $2 words of the list $4, between $3 and $5.
mkpp.writeLines = $(call mkpp.scratch,$1)$(foreach mkpp.from,mkpp.cut,$(mkpp.put))
mkpp.cut = $3$(subst $(mkpp.NL),$5$(mkpp.NL)$3,$(subst \$(mkpp.NL),\ ,$(subst ! , ,$(subst / ,$(mkpp.NL),$(join $4,$(call mkpp.gaps,$2,$(words x $4),/))))))$5
# Recipe lines that add what mkpp.each gives to the file $4.
mkpp.putEach = $(call mkpp.each,printf '%s\n' '$(call mkpp.quote,$1),$(call mkpp.sq,$2),$(call mkpp.quote,$3)' >> $4)
# The comment is a syntax error if the batch left a quote open, which would run on into the next.
mkpp.closed = $(mkpp.HASH) ')")${'`'})
mkpp.ifFailed = $(mkpp.SPACE)||
mkpp.ifLastFailed = $(mkpp.NL)(exit $$?) ||
mkpp.carryOn = mkpp_status=$$? $(mkpp.closed)
mkpp.stop = { mkpp_status=$$?; $(if $(findstring i,$(mkpp.options)),,return 0; )} $(mkpp.closed)
mkpp.errexit = { mkpp_status=$$?; case $$- in *e*) $(if $(findstring i,$(mkpp.options)),,return 0);; esac; } $(mkpp.closed)
# Runs the batches in the file $1, and fails if any of them did.
mkpp.run = { mkpp_status=; . $1; (exit "$%{mkpp_status:-$$?}"); }
# Recipe lines that add the batches $2 to the file $1: one word a line, or all on one line.
mkpp.putLines = $(foreach mkpp.batch,$(filter-out !n,$2),printf '%s\n' '$(subst $(mkpp.SPACE),' ',$(strip $(call mkpp.sq,$(mkpp.words))))' >> $1$(mkpp.NL))
mkpp.putWords = $(foreach mkpp.batch,$2,printf '%s ' '$(call mkpp.sq,$(mkpp.words))' >> $1$(mkpp.NL))
# mkpp.putEach for batches that are too long for one recipe line.
mkpp.putLong = $(foreach mkpp.batch,$2,printf '%b' '$(call mkpp.breaks,$1)' >> $4$(mkpp.NL)$(call mkpp.putWords,$4,$(call mkpp.split,250,$(mkpp.words)))printf '%s\n' '$(call mkpp.quote,$3)' >> $4$(mkpp.NL))

# Runs $1 as .ONESHELL would: one shell, which gets no @, - or + if it is a POSIX shell.
mkpp.oneshell = $(call mkpp.launch,$(call mkpp.prefix,$1),$(call $(if $(mkpp.bourne),mkpp.commands,mkpp.command),$(subst $(mkpp.NL)$(mkpp.TAB),$(mkpp.NL),$1)))
mkpp.bourne = $(filter sh ash bash dash ksh mksh rksh yash zsh,$(notdir $(SHELL)))
mkpp.launch = $(if $(strip $2),$(if $(and $(mkpp.bourne),$(mkpp.pretend)),$2,@$1 set -- "$$(printf '%s\n' '$(call mkpp.quote,$2)')"; $(mkpp.echo)exec $(SHELL) $(.SHELLFLAGS) "$$1"))
mkpp.echo = $(if $(findstring @,$1)$(findstring s,$(mkpp.options))$(mkpp.isSilenced),,printf '%s\n' "$$1"; )
# .SILENT covers its prerequisites, or every target if it has none.
mkpp.isSilenced = $(filter $@,$(mkpp.silenced))$(if $(filter-out .SILENT,$(mkpp.silenced)),,$(strip $(mkpp.silenced)))
mkpp.silenced +=
# Sets $1 to $2 for the recipe being expanded. Its prerequisites are built by now, so none inherits it.
mkpp.set = $(eval mkpp.value := $$2)$(eval $$(mkpp.target): override $1 := $$(mkpp.value))$(if $(subst $2,,$($1)),$(error cannot set $1 for $@))
mkpp.target = $(subst %,\%,$(subst :,\:,$(subst $(mkpp.SPACE),\ ,$@)))$(if $%,($%))
mkpp.useSh = $(call mkpp.set,SHELL,/bin/sh)$(call mkpp.set,.SHELLFLAGS,-c)
# 3.81 always runs $(SHELL) -c. These pass it .SHELLFLAGS instead, for a recipe and for $(shell).
mkpp.flagless = $(if $(filter mkpp,$(SHELL)),,$(filter 3.81%,$(MAKE_VERSION)))
mkpp.useFlags = $(if $(mkpp.flagless),$(call mkpp.set,SHELL,/bin/sh -c '$(call mkpp.sq,$(mkpp.exportedShell) exec $(SHELL) $(.SHELLFLAGS)) "$$2"' mkpp))
mkpp.exportedShell = case $$SHELL in *" mkpp") SHELL='$(call mkpp.sq,$(SHELL))';; esac;
mkpp.shell = $(if $(mkpp.flagless),$(call mkpp.sh,exec $(SHELL) $(.SHELLFLAGS) '$(call mkpp.sq,$1)'),$(shell $1))
# What != does: the variable $1 gets the text $2, to be expanded on each use. $3 may be override.
mkpp.assign = $(eval $3 define $1$(mkpp.NL)$(if $(findstring !ndefine,!n$(strip $2))$(findstring !nendef,!n$(strip $2)),$$(mkpp.EMPTY))$2$(if $(findstring \!n,$(strip $2)!n),$$(mkpp.EMPTY))$(mkpp.NL)endef)

# The shell that runs the recipe; BSD make takes SHELL from the environment.
mkpp.ownShell = "$$0"
# A strict POSIX make ends a recipe line at any number sign.
mkpp.setPound = mkpp_pound=$$(printf '\043');
mkpp.POUND = '"$$mkpp_pound"'
# pdpmake runs a line under -n if it so much as expands MAKE.
mkpp.skipDryRun = case " $$MAKEFLAGS " in " -n "*|" -"?" -n "*|" -"?" -"?" -n "*) exit 0;; esac;
# POSIX make cannot keep a name from mktemp between lines; mkdir fails unless this one is new.
mkpp.dir = "$%{TMPDIR:-/tmp}/mkpp.$$PPID.$$(printf %s '$@' | cksum | tr ' ' .)"
mkpp.text = $(mkpp.dir)/text
mkpp.create = mkdir -m 700 $(mkpp.dir)
mkpp.removeDir = mkpp_remove() { rm -rf $(mkpp.dir); }; trap mkpp_remove EXIT; trap 'exit 1' HUP INT TERM;
`;

function readTable(): Helper[] {
  const helpers: Helper[] = [];
  let about: string | undefined;
  for (const line of table.replaceAll('%{', '${').split('\n').filter(Boolean)) {
    const name = line.slice(0, line.indexOf(' '));
    if (name !== '#')
      helpers.push({ name, about, source: name === 'mkpp.NL' ? 'define mkpp.NL\n\n\nendef' : line });
    about = name === '#' ? line : undefined;
  }
  return helpers;
}

export const helperNames = (source: string): string[] => source.match(/mkpp\.[A-Za-z]+(?![\w.-])/g) ?? [];

/** The named helpers and the ones that they call. */
export function helpersFor(names: Iterable<string>): Helper[] {
  const helpers = readTable();
  const needed = new Set(names);
  for (const name of needed) {
    const source = helpers.find((helper) => helper.name === name)?.source ?? '';
    for (const inner of helperNames(source)) needed.add(inner);
  }
  return helpers.filter(({ name }) => needed.has(name));
}
