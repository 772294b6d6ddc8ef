import { addTo } from '../../syntax/maps.js';
import { mentionsIn, parseCall, plainName, referenceSpans, splitWords } from '../../syntax/references.js';
import { firstStageOf } from '../../syntax/stages.js';
import { trim } from '../../syntax/template.js';
import { isDeferred, makeText } from '../../syntax/make-text.js';
import type { Statement } from '../../syntax/tree.js';
import { perProject, type Facts } from '../source-facts.js';
import { mayBeVariable } from '../rules/targets.js';
import { argumentsOf, callsOf } from '../defines/templates.js';
import { computedName as unknown, withReaders } from './readers.js';

// What an `undefine` with a computed name may erase, and where. Each assignment that it cannot reach stays as it is.

const mostNames = 500;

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
  const bodies = variables.names().flatMap((name) => variables.values(name).map(({ text }) => text));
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
function wordsOf(text: string, owners: string[], facts: Facts, budget: { steps: number }): string[] {
  const inner = (texts: string[], of = owners): string[] => [
    ...new Set(texts.flatMap((each) => wordsOf(each, of, facts, budget))),
  ];
  const given = (reference: string): string[] => {
    if (--budget.steps < 0) return [unknown];
    const call = parseCall(reference);
    if (call?.name === 'filter')
      return inner(call.args.slice(0, 1)).map((word) => word.replace('%', () => unknown));
    if (call)
      return /^(strip|sort|firstword|lastword|word|filter-out)$/.test(call.name)
        ? inner(call.args.slice(-1))
        : [unknown];
    const name = plainName(reference) ?? '';
    if (/^[1-9]$/.test(name) && owners.length && !facts.variables.open) {
      const passed = owners.flatMap((owner) => argumentsOf(facts, owner, Number(name)));
      return passed.length ? inner(passed, []) : [unknown];
    }
    const texts = textsOf(name, facts);
    return texts ? inner(texts) : [unknown];
  };
  return splitWords(text).flatMap((word) => {
    let names = [''];
    let from = 0;
    for (const { start, end } of referenceSpans(word)) {
      const reference = word.slice(start, end);
      const found = given(reference);
      // Inside a longer word, an empty value leaves a name too.
      const parts =
        found.length * names.length > mostNames ? [unknown] : reference === word ? found : ['', ...found];
      const before = word.slice(from, start);
      names = names.flatMap((name) => parts.map((part) => name + before + part));
      from = end;
    }
    return names.map((name) => name + word.slice(from));
  });
}

/** The names that `undefine NAME` may be given. One may still hold a reference. */
export const namesUndefinedBy = (name: string, facts: Facts): string[] =>
  name.includes('$') ? wordsOf(name, holders(facts), facts, { steps: 200 }) : [name];

/** The variables whose expansion may come to an `undefine`. */
const erasers = perProject((facts) =>
  withReaders(facts.variables, holders(facts).length ? [...holders(facts), unknown] : []),
);

/** Whether make may carry out an `undefine` as it reads this line. */
export function mayUndefine(node: Statement, facts: Facts): boolean {
  if (node.type === 'include') return true;
  const text = isDeferred(node) ? node.name : makeText(node);
  return (
    text.includes('undefine') ||
    mentionsIn(text).some(({ name, kind }) =>
      erasers(facts).has(kind === 'computed' || firstStageOf(name) !== undefined ? unknown : name),
    )
  );
}
