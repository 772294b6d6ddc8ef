import { parseCall, plainName, referenceSpans, splitWords } from '../../syntax/references.js';
import { joinContinuations, trim } from '../../syntax/template.js';
import type { Value, Variables } from './variables.js';

// What make text may come to, as far as the project shows the values. A conditional gives several answers.
// The work for one question is bounded, and a reference that is not looked through stays as it is written.

const mostAnswers = 8;
const mostAssignments = 100;
const longestValue = 4000;
const mostLookUps = 200;

/** GNU make's own values, for those that hold a command's name or its output. */
const defaults: Record<string, string | undefined> = {
  SHELL: '/bin/sh',
  OUTPUT_OPTION: '-o $@',
  'LINK.o': '$(CC)',
  'LINK.c': '$(CC)',
  'LINK.cc': '$(CXX)',
  'LINK.cpp': '$(CXX)',
};

/** The first answers took no conditional assignment and the last took all, so both ends are kept. */
function few(answers: string[]): string[] {
  const all = [...new Set(answers)];
  return all.length > mostAnswers ? [...all.slice(0, mostAnswers / 2), ...all.slice(-mostAnswers / 2)] : all;
}

/** `text` with each reference to a name in `values` replaced, at any depth. */
const substitute = (text: string, values: Map<string, string>): string =>
  text.replace(
    /\$(?:\(([^$()]*)\)|\{([^${}]*)\}|([^({]))/g,
    (whole, round?: string, curly?: string, single?: string) =>
      values.get(round ?? curly ?? single ?? '') ?? whole,
  );

function assign(before: string[], name: string, value: Value, isCertain: boolean): string[] {
  const { operator, text } = value;
  if (operator === '?=' && before.length) return before;
  const own = operator === '!=' ? `$(shell ${text})` : joinContinuations(text);
  const after = (before.length ? before : ['']).map((old) =>
    operator === '+=' ? trim(`${old} ${own}`) : substitute(own, new Map([[name, old]])),
  );
  return few(isCertain ? after : [...before, ...after]);
}

function matches(pattern: string, target: string): boolean {
  const [head = '', tail] = pattern.split('%');
  return tail === undefined ? target === head : target.startsWith(head) && target.endsWith(tail);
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
      targets.some((target) => matches(pattern, target)),
    );
    if (isOwn) texts = assign(texts, name, value, !value.conditional);
    else if (inherits) texts = assign(texts.length ? texts : [''], name, value, false);
  }
  return texts;
}

/** One step of expansion: a variable's values, the body of a `$(call)`, the branches of an `$(if)`. */
export function lookThrough(variables: Variables, reference: string, targets: string[]): string[] {
  const call = parseCall(reference);
  if (!call) return valuesOf(variables, plainName(reference) ?? '', targets);
  const [first = '', ...rest] = call.args;
  if (call.name === 'strip') return [first];
  if (call.name === 'or') return call.args;
  if (call.name === 'if') return [rest[0] ?? '', rest[1] ?? ''];
  if (call.name !== 'call') return [];
  const args = new Map(rest.map((text, index) => [String(index + 1), text]));
  return valuesOf(variables, trim(first), targets).map((body) => substitute(body, args));
}

/** The texts that `source` may expand to in the recipe of `targets`. */
export function expansionsOf(variables: Variables, source: string, targets: string[]): string[] {
  let lookUps = 0;
  const expand = (text: string, outer: string[]): string[] => {
    let answers = [''];
    let from = 0;
    for (const { start, end } of referenceSpans(text)) {
      if (++lookUps > mostLookUps) break;
      const reference = text.slice(start, end);
      const steps = outer.includes(reference) ? [] : lookThrough(variables, reference, targets);
      // `$(AR)` says more about the command than `$(shell which gar)` does.
      const isOpaque = !steps.length || steps.some((step) => /^\$[({]shell\s/.test(step));
      const values = isOpaque
        ? [reference]
        : few(steps.flatMap((step) => expand(step, [...outer, reference])));
      const between = text.slice(from, start);
      answers = few(answers.flatMap((answer) => values.map((value) => answer + between + value)));
      from = end;
    }
    return answers.map((answer) => answer + text.slice(from));
  };
  return expand(source, []);
}
