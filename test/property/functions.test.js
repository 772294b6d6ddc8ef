// Random uses of $(file), .SHELLSTATUS and !=, against their source on the newest make.
import fc from 'fast-check';
import { test } from 'vitest';
import { expectSameAsSource, generate, referee } from '../support/cases.js';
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
