# Recipes for a make with no functions. What a GNU helper would work out, the shell does here.

# The shell that runs the recipe; BSD make takes SHELL from the environment.
mkpp.ownShell = "$$0"

# Sets the variable that stands for a number sign, at which a strict POSIX make would end the recipe line.
mkpp.setPound = mkpp_pound=$$(printf '\043');

# A number sign between single quotes.
mkpp.POUND = '"$$mkpp_pound"'

# Succeeds unless make has the option -s or -n, so that the script is printed as make would echo it.
mkpp.isLoud = ( set -f; o=$${MAKEFLAGS-}; case $$o in -*) ;; *) o=-$$o;; esac; \
  for o in $$o; do case $$o in --) break;; --* | -[IOVDC]* | *=*) ;; -*[sn]*) exit 1;; esac; done )

# Ends the line under make -n, where pdpmake runs it if it so much as expands MAKE.
mkpp.skipDryRun = case " $$MAKEFLAGS " in " -n "*|" -"?" -n "*|" -"?" -"?" -n "*) exit 0;; esac;

# The folder for large text. POSIX make cannot keep a name from mktemp between lines, so each line works this out.
mkpp.folder = "$$([ -d "$${TMPDIR-}" ] && printf %s "$$TMPDIR" || printf %s "$${TEMP:-/tmp}")/mkpp.$$PPID.$$(printf %s '$@' | cksum | tr ' ' .)"

# The file in it.
mkpp.textFile = $(mkpp.folder)/text

# Makes that folder, and fails unless it is new.
mkpp.makeFolder = mkdir -m 700 $(mkpp.folder)

# Removes it when the shell ends.
mkpp.removeFolder = mkpp_remove() { rm -rf $(mkpp.folder); }; trap mkpp_remove EXIT; trap 'exit 1' HUP INT TERM;
