import { expressionOf, type Reference } from '../../../src/syntax/expressions/tree.js';
import { argumentTexts, mentionsIn } from '../../../src/syntax/expressions/search.js';
import { addTo } from '../../../src/syntax/maps.js';
import { splitWords } from '../../../src/syntax/references.js';
import { firstStageOf } from '../../../src/syntax/expressions/stages.js';
import { trim } from '../../../src/syntax/blanks.js';
import { isDeferred, makeText } from '../../../src/syntax/expressions/make-text.js';
import type { Statement } from '../../../src/syntax/tree.js';
import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import { mayBeVariable } from '../../../src/analysis/rules/targets.js';
import { argumentsOf, callsOf } from '../../../src/analysis/defines/templates.js';
import { holderOf } from '../../../src/analysis/variables/readers.js';

// What an `undefine` with a computed name may erase, and where. Each assignment that it cannot reach stays as it is.

const mostNames = 500;

/** Stands for every name that only make can tell. */
const anyName = '$(?)';

/** The variables whose own text has an `undefine`. */
const holders = perProject(({ variables }) =>
  variables.names().filter((name) => variables.values(name).some(({ text }) => text.includes('undefine'))),
);

/** By name, the lists of each `$(foreach NAME,…)`. */
const loops = perProject((facts) => {
  const lists = new Map<string, string[]>();
  for (const [name = '', list = ''] of callsOf(facts, 'foreach')) addTo(lists, trim(name), list);
  return lists;
});

/** The names that a template, an `$(eval …)` or a computed assignment may set. */
const setUnseen = perProject((facts) => {
  const { variables } = facts;
  const bodies = variables.all().map(({ text }) => text);
  const evaluated = callsOf(facts, 'eval').map(([text = '']) => text);
  const names = [...bodies, ...evaluated].flatMap((text) =>
    [...text.matchAll(/^ *(?:(?:override|export) +)*([^\s:=]+?)[ \t]*[:+?!]*=/gm)].map(
      ([, name = '']) => name,
    ),
  );
  return [...new Set([...names, ...variables.names().filter((name) => name.includes('$'))])];
});

/** The texts that a variable may give, if the project shows them all. */
function textsOf(name: string, facts: Facts): string[] | undefined {
  const earlier = firstStageOf(name);
  if (earlier !== undefined) return [earlier];
  const values = facts.variables.values(name);
  const isOpen =
    values.some(({ operator }) => operator === '?=' || operator === '!=') ||
    (values.length > 0 && (facts.variables.open || setUnseen(facts).some((set) => mayBeVariable(set, name))));
  const texts = [...(loops(facts).get(name) ?? []), ...values.map(({ text }) => text)];
  return isOpen || !texts.length ? undefined : texts;
}

/** The words that make text may give. `owners` are the variables whose arguments `$1` and the like may be. */
function namesGivenBy(text: string, owners: string[], facts: Facts, budget: { steps: number }): string[] {
  const inner = (texts: string[], of = owners): string[] => [
    ...new Set(texts.flatMap((each) => namesGivenBy(each, of, facts, budget))),
  ];
  const given = (reference: Reference): string[] => {
    if (--budget.steps < 0 || reference.type === 'substitution') return [anyName];
    const { name } = reference;
    if (reference.type === 'call') {
      const args = argumentTexts(reference);
      if (name === 'filter') return inner(args.slice(0, 1)).map((word) => word.replace('%', () => anyName));
      return /^(strip|sort|firstword|lastword|word|filter-out)$/.test(name)
        ? inner(args.slice(-1))
        : [anyName];
    }
    if (/^[1-9]$/.test(name) && owners.length && !facts.variables.open) {
      const passed = owners.flatMap((owner) => argumentsOf(facts, owner, Number(name)));
      return passed.length ? inner(passed, []) : [anyName];
    }
    const texts = textsOf(name, facts);
    return texts ? inner(texts) : [anyName];
  };
  return splitWords(text).flatMap((word) => {
    let names = [''];
    for (const part of expressionOf(word).parts) {
      const found = part.type === 'literal' ? [part.source] : given(part);
      // Inside a longer word, an empty value leaves a name too.
      const ends = part.type === 'literal' || part.source === word ? found : ['', ...found];
      const isFew = part.type === 'literal' || found.length * names.length <= mostNames;
      names = names.flatMap((name) => (isFew ? ends : [anyName]).map((end) => name + end));
    }
    return names;
  });
}

/** The names that `undefine NAME` may be given. One may still hold a reference. */
export const namesUndefinedBy = (name: string, facts: Facts): string[] =>
  name.includes('$') ? namesGivenBy(name, holders(facts), facts, { steps: 200 }) : [name];

/** A name that is computed, or that a template fills in, may be that of a variable with an `undefine`. */
const mayErase = (text: string): boolean =>
  text.includes('undefine') ||
  mentionsIn(text).some(({ name, kind }) => kind === 'computed' || firstStageOf(name) !== undefined);

const eraserIn = holderOf(mayErase);

/** Whether make may carry out an `undefine` as it reads this line. */
export function mayUndefine(node: Statement, facts: Facts): boolean {
  if (node.type === 'include') return true;
  const text = isDeferred(node) ? node.name : makeText(node);
  if (!holders(facts).length) return text.includes('undefine');
  return mayErase(text) || eraserIn(text, facts) !== undefined;
}
