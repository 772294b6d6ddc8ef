const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const words = (count) =>
  times(count, (index) => `build/objects/module-${String(index).padStart(7, '0')}.o`);

export const chunked = '#@chunk 500\nall:\n\t@/bin/true $(L)\n';

/** The ways that people split a list by hand. */
export const byHand = {
  'one recipe line a word': 'all:\n\t@$(foreach w,$(L),/bin/true $w$(NL))\n',
  'head-and-rest recursion':
    'split = $(if $1,/bin/true $(wordlist 1,500,$1)$(NL)$(call split,$(wordlist 501,$(words $1),$1)))\nall:\n\t@$(call split,$(L))\n',
  '$(eval) accumulator':
    'add = $(eval batch += $w)$(if $(word 500,$(batch)),/bin/true $(batch)$(NL)$(eval batch :=))\nbatch :=\n' +
    'all:\n\t@$(foreach w,$(L),$(add))$(if $(batch),/bin/true $(batch))\n',
};

export const newline = 'define NL\n\n\nendef\n';

const governed = [
  (n) => `#@heredoc\nout/conf-${n}.ini:\n\tcat <<EOF > $@\n\t[unit]\n\tname = $(NAME)-${n}\n\tEOF\n\n`,
  (n) => `#@multiline\nout/step-${n}:\n\tcd out\n\tfor f in *.o; do\n\t  echo "$$f"\n\tdone > step-${n}\n\n`,
  (n) => `#@chunk 500\nout/all-${n}.txt: $(PARTS)\n\tcat $^ > $@\n\n`,
];

const plain = (n) =>
  `out/unit-${n}.o: src/unit-${n}.c include/unit.h\n\t$(CC) $(CFLAGS) -Iinclude -DUNIT=${n} -c -o $@ $<\n\n`;

/** About 100 bytes a rule, and a pragma on one rule in 20. */
export const rules = (count) =>
  `NAME = shop\nall:\n\t@:\n\n${times(count, (n) => (n % 20 ? plain(n) : governed[(n / 20) % 3](n))).join('')}`;

export const longLine = (count) => `#@chunk 500 $(L)\nall:\n\t${'echo "$(A) b" c; '.repeat(count)}rm $(L)\n`;

export const longHeredoc = (count) =>
  `#@heredoc\nall:\n\tcat <<EOF > $@\n${times(count, (n) => `\tline ${n} of it's $(A)\n`).join('')}\tEOF\n`;

/** Sources that once took, or could easily take, quadratic time. Each takes a count. */
export const growing = {
  '`#@allow` lines': (count) =>
    `#@make-version 3.81\n${times(count, (n) => `#@allow too-new\nV${n} = $(let a,b,c)\n`).join('')}`,
  'grouped targets': (count) =>
    `#@make-version 3.81\n${times(count, (n) => `g${n}.c g${n}.h &: g${n}.y\n\tgen $^\ng${n}.h: | gen\ng${n}.c: V += 1\n`).join('')}`,
  '`private` lines': (count) =>
    `#@make-version 3.81\n${times(count, (n) => `t${n}: private V = ${n}\n%.${n}: private W = 1\nt${n}:\n\techo $(V)\n`).join('')}`,
  '`.EXTRA_PREREQS` lines': (count) =>
    `#@make-version 3.81\n${times(count, (n) => `t${n}: .EXTRA_PREREQS = $(TOOL)\nt${n}: t${n}.o\n\tcc $^\n`).join('')}`,
  'templates with `&:`, `private` and `.EXTRA_PREREQS`': (count) =>
    `#@make-version 3.81\n${times(count, (n) => `define T${n}\n$1.c${n} $1.h${n} &:\n\tgen\n$1.${n}: private V = 1\n$1.${n}: .EXTRA_PREREQS = cc\n$1.${n}:\n\tcc $$^\nendef\n$(eval $(call T${n},a))\n`).join('')}`,
  'unterminated here-documents': (count) =>
    times(count, (n) => `#@heredoc\nt${n}:\n\tcat <<END${n}\n\ttext\n\n`).join(''),
  'chunked lists on one line': (count) => `#@chunk 500 $(L)\nall:\n\t${'rm $(L); '.repeat(count)}\n`,
  'chunked lists in one script': (count) =>
    `#@multiline\n#@chunk 500 $(L)\nall:\n${'\t-rm $(L)\n'.repeat(count)}`,
  'lists as files in one command': (count) =>
    `#@chunk as-file $(L)\nall:\n\tcat${' -T $(L)'.repeat(count)}\n`,
  'here-documents on one command': (count) =>
    `#@heredoc\nall:\n\tcat${' <<END $$(true)'.repeat(count)}\n${'\ttext $(A)\n\tEND\n'.repeat(count)}`,
  'here-documents in one script': (count) =>
    `#@multiline\nall:\n${'\tcat <<END\n\ttext $(A)\n\tEND\n'.repeat(count)}`,
  'here-documents in one substitution': (count) =>
    `#@heredoc\nall:\n\tx=$$(${'cat <<END\n\ttext\n\tEND\n\t'.repeat(count)})\n`,
};

const script = ['cd .', 'name=$@', 'test -n "$$name"', 'echo "$$name"'];
const joinedByHand = `\t@${script.join('; \\\n\t')}\n`;

/** Small recipes: what stands above the rules, above each rule and in it, and the same work written by hand. */
export const small = {
  'Two-line here-document with one reference': {
    pragma: '#@heredoc\n',
    recipe: '\t@cat <<EOF > $@.ini\n\t[unit]\n\tname = $(NAME)\n\tEOF\n',
    byHand: "\t@printf '%s\\n' '[unit]' 'name = $(NAME)' > $@.ini\n",
  },
  '`#@chunk 500` over three words': {
    pragma: '#@chunk 500\n',
    recipe: '\t@rm -f $(WORDS)\n',
    byHand: '\t@rm -f $(WORDS)\n',
  },
  'Joined script of four lines': {
    pragma: '#@multiline\n',
    recipe: `\t@${script.join('\n\t')}\n`,
    byHand: joinedByHand.replace('@', '@set -e; '),
  },
  'The same in the general form': {
    pragma: '#@multiline\n',
    recipe: `\t@${script.join('\n\t')} $(NAME)\n`,
    byHand: joinedByHand.replace('@', '@set -e; '),
  },
  'The same under `.ONESHELL`': {
    head: '.ONESHELL:\n',
    recipe: `\t@${script.join('\n\t')} $(NAME)\n`,
    byHand: joinedByHand,
  },
};

const goals = (count) => `all: ${times(count, (n) => `t${n}`).join(' ')}\n`;

export const recipes = (count, { head = '', pragma = '', recipe }) =>
  `${head}NAME = shop\nWORDS = a.o b.o c.o\n${goals(count)}${times(count, (n) => `${pragma}t${n}:\n${recipe}`).join('')}`;

export const groups = (count) =>
  `all: ${times(count, (n) => `g${n}.c g${n}.h`).join(' ')}\n${times(count, (n) => `g${n}.c g${n}.h &: g${n}.y\n\t@false\n`).join('')}`;

/** The files of those groups once they are built, the oldest first. */
export const groupFiles = (count) =>
  ['y', 'c', 'h'].flatMap((suffix) => times(count, (n) => `g${n}.${suffix}`));

/** Projects, as files by name. The first source is the one that make reads. */
export const projects = {
  'template instances': {
    size: 100,
    files: (count) => ({
      'main.mk.in':
        `${goals(count)}define unit\n#@multiline\n$(1):\n\t@name=$(1)\n\techo "$$$$name" $$@\nendef\n` +
        times(count, (n) => `$(eval $(call unit,t${n}))\n`).join(''),
    }),
  },
  'included files': {
    size: 20,
    files: (count) => ({
      'main.mk.in': `.ONESHELL:\n${goals(count)}${times(count, (n) => `include part-${n}.mk\n`).join('')}`,
      ...Object.fromEntries(
        times(count, (n) => [
          `part-${n}.mk.in`,
          `V${n} = ${n}\nt${n}:\n\t@name=$(V${n})\n\ttest -n "$$name"\n`,
        ]),
      ),
    }),
  },
};
