// Random uses of $(file), .SHELLSTATUS and !=, against their source on the newest make.
import fc from 'fast-check';
import { test } from 'vitest';
import { expectSameAsSource, generate, referee } from '../support/cases.js';
import { expectProjectSameAsSource } from '../support/same-project.js';
import { holdsInGroups, holdsOnEveryMake } from './batch.js';
import { from, lines } from './text.js';

const content = fc
  .tuple(lines, fc.constantFrom('\n', '\r\n'), from(['\n', ' ', '\r\n'], 2))
  .map(([parts, newline, end]) => parts.join(newline) + end);

const run = 'make -n; make -j3';

/** Each case gives the lines of a Makefile, a recipe and some files. */
function agrees(arbitrary, version, build) {
  return holdsInGroups(arbitrary, 10, (cases) => {
    const built = cases.map((value, index) => build(value, `t${index}`));
    const rules = built.map(({ top, recipe }, index) => `${top}\nt${index}:\n\t@${recipe}\n`);
    const source = `all: ${built.map((_, index) => `t${index}`).join(' ')}\n\t@echo done\n${rules.join('')}`;
    const files = Object.assign({}, ...built.map((one) => one.files));
    return expectSameAsSource(source, generate(source, version), version, files, run);
  });
}

const step = fc.record({
  operator: fc.constantFrom('>', '>>', '> ', '$(strip >>) '),
  text: fc.constantFrom('', ',', ',$(file <IN)', ', a,$(file <IN) ', ',$(file <OUT)$(file <IN)'),
  brackets: fc.constantFrom('()', '{}'),
});

test.concurrent.runIf(referee).each(['3.81', '4.0'])('$(file) for %s', (version) =>
  agrees(fc.tuple(content, step, step), version, ([input, ...steps], name) => {
    const [top, inRecipe] = steps.map(({ operator, text, brackets: [open, close] }) =>
      `$${open}file ${operator}OUT${text}${close}`.replace(/IN|OUT/g, `$&-${name}`),
    );
    return { top, recipe: `${inRecipe}cp OUT-${name} copy-${name}`, files: { [`IN-${name}`]: input } };
  }),
);

const status = fc.constantFrom(0, 1, 2, 126, 255);

test.concurrent.runIf(referee)('.SHELLSTATUS', () =>
  agrees(fc.tuple(lines, status, status, fc.boolean()), '3.81', ([output, first, second, assigns], name) => {
    const command = `cat 'IN-${name}'; exit ${first}`;
    // The output of != is make text, which random text is not.
    const assignment = assigns
      ? `!= echo $(if $(shell ${command}),some,none); exit ${second}`
      : `:= $(shell ${command})`;
    return {
      top: `${name} ${assignment}\n$(info [$(${name})] $(.SHELLSTATUS))`,
      recipe: `echo $(shell echo a,b; exit ${second}) $(.SHELLSTATUS) > OUT-${name}`,
      files: { [`IN-${name}`]: output.join('\n') },
    };
  }),
);

const word = from(['a', ' ', '#', ',', '(', ')', '"', '\\x', '%', '=', ':', ';', '$$', 'é'], 5).map(
  (text) => `<${text}>`,
);

test.concurrent('!= for posix', () =>
  holdsOnEveryMake(fc.array(word, { minLength: 1, maxLength: 3 }), 'posix', (words, name) => ({
    source: `${name}_VALUE != cat IN-${name}\n${name}:\n\t@printf %s '$(${name}_VALUE)' > out-${name}\n`,
    files: { [`IN-${name}`]: `${words.join('\n')}\n` },
    wanted: words.join(' ').replaceAll('$$', '$'),
  })),
);

const pick = fc.constantFrom;

const listing = fc
  .array(fc.tuple(pick('a.c', 'd/b.c', 'c.h', 'é.c'), pick('\n', '\n', ' ', '\n\n', '\n\t', '\r\n')), {
    maxLength: 4,
  })
  .map((entries) => entries.flat().join(''));

/** Ways for `§L` to get the text of `§IN`. */
const reading = pick(
  '§L := $(file <§IN)',
  '§L = $(or $(file <§IN),none)',
  'export §L := first\n§L += $(file <§IN)',
  '$(eval §L := $$(file <§IN))',
  '§read = $(file <$1)\n§L = $(call §read,§IN)',
  'define §T\n$1 := $$(file <§IN)\nendef\n$(eval $(call §T,§L))',
);

const usage = pick(
  ...['$(words ¤)', '$(sort ¤)', '$(filter %.c,¤)', '$(filter-out ¤,a.c z)', '$(lastword ¤)', '$(word 2,¤)'],
  ...[
    '$(§L:.c=.o)',
    '$(foreach w,¤,<$w>)',
    '$(addprefix -I,$(dir ¤))',
    '$(call suffixes,¤)',
    '$(strip ¤)',
    '¤',
  ],
  '$(shell echo $$PPID > /dev/null; exit 2)$(.SHELLSTATUS)',
);

const place = pick(
  '§: ; @:$(info [USE])',
  '§V := [USE]\n§: ; @:$(info $(§V))',
  '§:: ; @echo first\n§:: ; @:$(info [USE])',
  '§: §.c ; @:\n§.c: newer ; @echo $@$(info [USE])',
  '§: SHELL = sh\n§: .SHELLFLAGS = -ec\n§: ; @false; echo on$(info [USE])',
  '§: export §E = $(words USE)\n§: ; @$(MAKE) -s -C sub NAME=§E',
);

test.concurrent.runIf(referee).each(['3.81', '4.1'])(
  'a list from a file, in a build with folders, for %s',
  (version) =>
    holdsInGroups(fc.tuple(listing, reading, usage, place, fc.boolean()), 10, (cases) => {
      const names = cases.map((_, index) => `t${index}`);
      const named = (text, index) => text.replaceAll('¤', () => '$(§L)').replaceAll('§', names[index]);
      const assume = cases[0][4] ? '#@assume plain-values\n' : '';
      const rules = cases.map(([, , use, rule], index) =>
        named(
          rule.replace('USE', () => use),
          index,
        ),
      );
      const files = {
        'Makefile.in': `${assume}VPATH = src\ninclude plain.mk lists.mk\nsuffixes = $(suffix $1)\n${rules.join('\n')}\n`,
        'lists.mk.in': cases.map(([, read], index) => `${named(read, index)}\n`).join(''),
        'plain.mk': 'PLAIN ?= 1\n',
        'sub/Makefile.in': 'all: ; @echo $($(NAME))\n',
        newer: '',
        ...Object.fromEntries(
          cases.flatMap(([text], index) => [
            [`t${index}IN`, text],
            [`src/t${index}.c`, ''],
          ]),
        ),
      };
      return expectProjectSameAsSource(
        files,
        version,
        `touch -t 200001010000 src/*; make -sk ${names.join(' ')}`,
      );
    }),
);
