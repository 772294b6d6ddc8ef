import type { Facts } from '../../../src/analysis/source-facts.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { readsOf } from '../../../src/syntax/expressions/search.js';
import { makeText } from '../../../src/syntax/expressions/make-text.js';
import { linesOf } from '../../../src/syntax/walk.js';
import { defineCheck } from '../check.js';

/** `LIBS =` and `LIBS +=` may only keep a place. A variable that is meant as a space touches other text. */
const isUsedAsSpace = (name: string, { trees }: Facts): boolean =>
  /space|blank|^_*spc?_*$/i.test(name) ||
  linesOf(trees)
    .map(makeText)

    .some((text) =>
      readsOf(text, name).some(
        ({ type, start, end }) =>
          type === 'variable' && (text[start - 1] === ',' || /[,$]/.test(text.charAt(end))),
      ),
    );

/** `EXTRA ?=` is there to be given a value. */
const isEmpty = (text: string, { variables }: Facts): boolean =>
  text.length < 100 && !variables.resolve(text) && !variables.find(text, ({ operator }) => operator === '?=');

export default defineCheck({
  id: 'appended-space',
  isAboutVersions: true,
  about:
    '`+=` with nothing after it adds a space before 4.3, and nothing since. It was the usual way to get a space.',
  examples: [
    {
      wrong: '#@make-version 3.81\nspace :=\nspace +=\n',
      right: '#@make-version 3.81\nempty :=\nspace := $(empty) $(empty)\n',
    },
  ],
  applies: ({ target }) => isBefore(target, '4.3'),
  create({ facts, report }) {
    const done = new Set<string>();
    return {
      assignment(node) {
        if (node.operator !== '+=') return;
        const { name } = node;
        const values = facts.variables.values(name);
        if (done.has(name) || values[0]?.node === node || !isEmpty(node.value, facts)) return;
        done.add(name);
        if (
          values.length > 1 &&
          values.every(({ text }) => isEmpty(text, facts)) &&
          isUsedAsSpace(name, facts)
        )
          report(
            node,
            `this += makes ${name} one space before GNU make 4.3, and leaves it empty since`,
            `for a space, set \`empty :=\` and write ${name} := $(empty) $(empty)`,
          );
      },
    };
  },
});
