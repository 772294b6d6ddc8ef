/** What to write in place of something that the declared make lacks, and what that gives up. */
export const waysRound = {
  // For any make.
  'escaped-assignment': 'use :=, after which += expands its text at once',
  wait: 'make the later prerequisites depend on the earlier, which orders them for every target',
  notintermediate: 'name each file as a prerequisite of an ordinary rule, which takes no patterns',
  plugin: 'run the code as a program, with NAME != COMMAND, where it cannot call back into make',
  // For GNU make.
  let: 'pass the values to a variable with $(call …), where they are $1, $2 … and have no names',
  intcmp: 'compare with $(shell test A -lt B && echo yes), which starts a process each time',
  // For POSIX make.
  shell: 'use NAME != COMMAND, which runs once, as the line is read',
  wildcard: 'use NAME != ls -d PATTERN 2>/dev/null || true, which looks once, as the line is read',
  substitution: 'use $(NAME:%.c=dir/%.o), which takes a variable and not any text',
  message: 'print it in a recipe, which happens only when that target is made',
  repetition: 'write out each use, which repeats the text',
  function: 'compute it with NAME != COMMAND, which runs once, as the line is read, and cannot see $@',
  'file-write': 'write the text with #@heredoc, which happens as the recipe runs and not under make -n',
  'file-read': 'use NAME != cat FILE, which turns newlines into spaces',
  shellstatus: 'print the status, as in NAME != COMMAND; echo $$?, which mixes it with the output',
  prerequisites: 'list the prerequisites in a variable and use that, which leaves out those of other rules',
  define: 'put the text on one line, as NAME = one; two, which loses its newlines',
  'target-variable': "write the value in the target's recipe, where its prerequisites do not inherit it",
  export: "start each command that needs it with NAME='$(NAME)', which other commands do not see",
  unexport: 'start each recipe line that must not see it with unset NAME;, which leaves it to the others',
  override: "use a variable of another name, which the command line's value does not reach",
  undefine: 'assign an empty value, after which ?= does not assign',
  'pattern-rule': 'use a suffix rule such as .c.o:, which cannot put the target in another folder',
  'order-only': 'do that work in the recipe, as with mkdir -p $(@D), which repeats it for each target',
  'grouped-targets': 'make the targets depend on one stamp file, after which a deleted target is not rebuilt',
  'extra-prereqs': 'list them as prerequisites of each target, where $? holds them too',
  conditional: 'choose by a computed name, as in $(FLAGS_$(MODE)), which picks values but not rules',
  default: 'if it only gives a default, write NAME ?= VALUE, which keeps a value that is set but empty',
  vpath: 'write the folder in each name, so that only one is searched',
};

export type WayRound = keyof typeof waysRound;
