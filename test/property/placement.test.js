// A recipe gives the same result wherever it is written.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summary } from '../support/cases.js';
import { compileFiles } from '../support/projects.js';
import { runMake } from '../support/sandbox.js';
import { makesFor } from '../support/tools.js';
import { holdsInGroups } from './batch.js';
import { forMake, line, lines } from './text.js';

/** Text that a `define` would take for its own, or a recipe for the end of the document. */
const isText = (text) => !/^\s*(define|endef|EOF$|#@)|\\$/.test(text);
const literal = line.filter(isText).map(forMake);

// VALUE and LIST stand for references: to a variable, or to the argument that is given it.
const recipe = fc.oneof(
  fc
    .tuple(literal, literal, fc.constantFrom('cat', 'cat -'), fc.constantFrom('@', ''))
    .map(([a, b, reader, flag]) => [
      '#@heredoc',
      `${flag}${reader} <<'EOF' > out-$@`,
      a,
      `<VALUE>${b}`,
      'EOF',
    ]),
  fc
    .tuple(literal, fc.constantFrom('true', 'false', '-false', 'exit 0'))
    .map(([text, step]) => [
      '#@multiline',
      'exec > out-$@',
      'for n in 1, 2; do',
      '  case $$n in 2) cd /;; esac',
      'done',
      "cat <<'EOF'",
      `<${text}VALUE`,
      'EOF',
      step,
      'echo "$$PWD"',
    ]),
  fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom('', ' | cat'))
    .map(([size, pipe]) => [`#@chunk ${size} LIST`, `echo LIST "a,b)"${pipe} > out-$@`]),
);

const written = (texts, value, list) =>
  texts.map((text) => `\t${text.replaceAll('VALUE', () => value).replaceAll('LIST', () => list)}\n`).join('');

/** By its name, each place: the text for Makefile.in, and for the file that it includes. */
const places = {
  plain: (name, texts, [value, list]) => [`${name}:\n${written(texts, value, list)}`],
  canned: (name, texts, given) => [
    `define do-${name}\n${written(texts, '$1', '$(2)')}endef\n${name}:\n\t$(call do-${name},${given})\n`,
  ],
  template: (name, texts, given) => [
    `define rule-${name}\n$1:\n${written(texts.map(forMake), '$2', '$(3)')}endef\n$(eval $(call rule-${name},${name},${given}))\n`,
  ],
  late: (name, texts, given) => [
    `define rule-${name}\n$1:\n${written(texts.map(forMake), ...given.map(forMake))}endef\n$(eval $(call rule-${name},${name}))\n`,
  ],
  included: (name, texts, given) => [
    `${name}:\n\t$(call do-${name},${given})\n`,
    `define do-${name}\n${written(texts, '$1', '$(2)')}endef\n`,
  ],
};

const item = fc.record({ texts: recipe, value: lines.map((texts) => texts.join('\n')), words: fc.nat(6) });

async function check(cases, version, preamble) {
  const [main, part] = [['include part.mk\n'], [preamble]];
  const names = cases.map(({ texts, words }, index) => {
    main.push(`L${index} = ${['a', 'b,', 'c!', 'd', 'e', 'f'].slice(0, words).join(' ')}\n`);
    return Object.entries(places).map(([place, write]) => {
      const [own, other = ''] = write(`${place}${index}`, texts, [`$(value V${index})`, `$(L${index})`]);
      main.push(own);
      part.push(other);
      return `${place}${index}`;
    });
  });
  const { files, messages } = compileFiles(
    { 'Makefile.in': main.join(''), 'part.mk.in': part.join('') },
    version,
  );
  expect(summary(messages), main.join('')).toEqual([]);
  const exports = cases.map(({ value }, index) => `export V${index}='${value.replaceAll("'", "'\\''")}'\n`);
  for (const make of makesFor(version)) {
    const result = await runMake(make, files, `${exports.join('')}make -k ${names.flat().join(' ')}`, {
      keepFiles: true,
    });
    names.forEach(([first, ...others], index) => {
      const about = `${make.label}: ${JSON.stringify(cases[index])}\n${result.stderr}`;
      expect(result.files[`out-${first}`], about).toBeDefined();
      for (const name of others)
        expect(result.files[`out-${name}`], `${name}, ${about}`).toBe(result.files[`out-${first}`]);
    });
    expect(result.litter, make.label).toEqual([]);
  }
}

test.concurrent.for([
  ['3.81', ''],
  ['4.0', ''],
  ['3.81', '.ONESHELL:\n.SHELLFLAGS = -ec\n'],
])('in place, canned, in a template and across an include (%s %j)', ([version, preamble]) =>
  holdsInGroups(item, 10, (cases) => check(cases, version, preamble)),
);
