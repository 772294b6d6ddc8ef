# A script that cannot be joined. make ends a command at every newline, so each line is one quoted argument:
#
#   $(call mkpp.begin,python3 -c) printf '%s\n' \
#     'first line' \
#     'second line' \
#   $(mkpp.end)
#
# That printf becomes the shell function mkpp_lines, whose output is the last argument of the runner.

# Gives $1 the script that is printed up to $(mkpp.end).
# bash numbers the lines of an eval from where it stands, and complains if one fails inside a function. So the
# runner stands first, and a loop has it run last.
mkpp.begin = for mkpp_step in read run; do if [ $$mkpp_step = run ]; then $1 "$$(mkpp_lines)"; else mkpp_lines() {

# The end of a script.
mkpp.end = ; }; fi; done

# Does what mkpp.begin does, and first prints the script.
# A second argument is the prefix that a variable gives the line; its @ counts as make -s does.
mkpp.echoed = $(call mkpp.begin,$(if $(findstring s,$(mkpp.switches))$(findstring @,$(value 2)),,mkpp_lines;) $1)

# Sets mkpp_fence to what no value holds.
# It stands before each delimiter, so no value can end a here-document. dash drops a byte from a line that starts like
# the delimiter and goes on in non-ASCII, so a longer fence starts with a control character.
mkpp.guard = mkpp_text=$$(mkpp_lines); mkpp_fence=^; until case $$mkpp_text in *$$mkpp_fence*) false; esac; \
  do mkpp_fence=$$(printf '\37')$$mkpp_fence; done;

# $(call mkpp.loadIfLarge,COMMAND,PROGRAM): a runner for a script that may be too long to be an argument of COMMAND.
# PROGRAM is a short script that runs the file named by MKPP_SCRIPT.
mkpp.loadIfLarge = mkpp_run() ( [ $$(mkpp_lines | wc -c) -gt $(if $(findstring Windows,$(value MAKE_HOST)),7000,130000) ] || \
  { $1 "$$1"; exit; }; export MKPP_SCRIPT=$$($(mkpp.newTemp)); trap 'rm -f "$$MKPP_SCRIPT"' EXIT; trap 'exit 1' HUP INT TERM; \
  mkpp_lines > "$$MKPP_SCRIPT" && $1 $2 ); mkpp_run

# Prints each argument as a line, however long.
# In mksh printf is a program, and the system limits its arguments.
mkpp.printAny = mkpp_print() ( IFS=$$(printf '\n.'); mkpp_text="$$*"; \
  eval "cat <<END$${IFS%.}\$$mkpp_text$${IFS%.}END" ); mkpp_print
