import { evaluate, few, type Lookup } from '../../syntax/expressions/evaluate.js';
import { matchesPattern } from '../../syntax/expressions/patterns.js';
import { replaceReferences } from '../../syntax/expressions/rewrite.js';
import { argumentTexts, asReference, isCall, leadingReference } from '../../syntax/expressions/search.js';
import { splitWords } from '../../syntax/references.js';
import { joinContinuations, trim } from '../../syntax/blanks.js';
import type { Value, Variables } from './variables.js';

// What make text may come to, as far as the project shows the values. A conditional gives several answers, whatever
// its test, since the command line may change that. A reference that is not looked through stays as it is written.

const mostAssignments = 100;
const longestValue = 4000;
const mostSteps = 400;

/** GNU make's own values, for those that hold a command's name or its output. */
const defaults: Record<string, string | undefined> = {
  SHELL: '/bin/sh',
  OUTPUT_OPTION: '-o $@',
  'LINK.o': '$(CC)',
  'LINK.c': '$(CC)',
  'LINK.cc': '$(CXX)',
  'LINK.cpp': '$(CXX)',
};

/** `text` with each reference to a name in `values` replaced, at any depth. */
const substitute = (text: string, values: Map<string, string>): string =>
  replaceReferences(text, ({ type, name }) => (type === 'variable' ? values.get(name) : undefined));

function assign(before: string[], name: string, value: Value, isCertain: boolean): string[] {
  const { operator, text } = value;
  if (operator === '?=' && before.length) return before;
  const own = operator === '!=' ? `$(shell ${text})` : joinContinuations(text);
  const after = (before.length ? before : ['']).map((old) =>
    operator === '+=' ? trim(`${old} ${own}`) : substitute(own, new Map([[name, old]])),
  );
  // `A := $(A) $(A)` doubles the text.
  if (after.some(({ length }) => length > 100 * longestValue)) return [`$(${name})`];
  return few(isCertain ? after : [...before, ...after]);
}

/**
 * What a variable may hold in the recipe of `targets`, unexpanded; nothing if that is not shown. With `inherits`,
 * another target's value may reach it too.
 */
export function valuesOf(variables: Variables, name: string, targets: string[], inherits = true): string[] {
  const values = variables.values(name);
  if (values.length > mostAssignments || values.some(({ text }) => text.length > longestValue)) return [];
  let texts = Object.hasOwn(defaults, name) ? [defaults[name] ?? ''] : [];
  for (const value of values) {
    if (value.targets === undefined) texts = assign(texts, name, value, !value.conditional);
  }
  for (const value of values) {
    if (value.targets === undefined) continue;
    const isOwn = splitWords(value.targets).some((pattern) =>
      targets.some((target) => matchesPattern(pattern, target)),
    );
    if (isOwn) texts = assign(texts, name, value, !value.conditional);
    else if (inherits) texts = assign(texts.length ? texts : [''], name, value, false);
  }
  return texts;
}

/** One step of expansion: a variable's values, the body of a `$(call)`, the branches of an `$(if)`. */
export function lookThrough(variables: Variables, source: string, targets: string[]): string[] {
  const reference = asReference(source);
  if (reference?.type === 'variable') return valuesOf(variables, reference.name, targets);
  if (!isCall(reference, 'strip', 'or', 'if', 'call')) return [];
  const [first = '', ...rest] = argumentTexts(reference);
  if (reference.name === 'if') return [rest[0] ?? '', rest[1] ?? ''];
  if (reference.name !== 'call') return [first, ...rest];
  const args = new Map(rest.map((text, index) => [String(index + 1), text]));
  return valuesOf(variables, trim(first), targets).map((body) => substitute(body, args));
}

/** The texts that `source` may expand to in the recipe of `targets`. */
export function expansionsOf(variables: Variables, source: string, targets: string[]): string[] {
  const open = new Set<string>();
  const lookup: Lookup = {
    keepsText: true,
    reference({ source: reference }, evaluator) {
      const steps = open.has(reference) ? [] : lookThrough(variables, reference, targets);
      // `$(AR)` says more about the command than `$(shell which gar)` does.
      if (!steps.length || steps.some((step) => isCall(leadingReference(step), 'shell'))) return undefined;
      open.add(reference);
      const texts = few(steps.flatMap((step) => evaluator.expand(step)));
      open.delete(reference);
      return texts;
    },
  };
  return evaluate(source, lookup, mostSteps).texts;
}
