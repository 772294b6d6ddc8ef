# Recipes for a make with no functions.

# The shell that runs the recipe; BSD make takes SHELL from the environment.
mkpp.ownShell = "$$0"

# A strict POSIX make ends a recipe line at any number sign.
mkpp.setPound = mkpp_pound=$$(printf '\043');

# mkpp.POUND
mkpp.POUND = '"$$mkpp_pound"'

# pdpmake runs a line under -n if it so much as expands MAKE.
mkpp.skipDryRun = case " $$MAKEFLAGS " in " -n "*|" -"?" -n "*|" -"?" -"?" -n "*) exit 0;; esac;

# POSIX make cannot keep a name from mktemp between lines; mkdir fails unless this one is new.
mkpp.dir = "$${TMPDIR:-/tmp}/mkpp.$$PPID.$$(printf %s '$@' | cksum | tr ' ' .)"

# mkpp.text
mkpp.text = $(mkpp.dir)/text

# mkpp.create
mkpp.create = mkdir -m 700 $(mkpp.dir)

# mkpp.removeDir
mkpp.removeDir = mkpp_remove() { rm -rf $(mkpp.dir); }; trap mkpp_remove EXIT; trap 'exit 1' HUP INT TERM;
