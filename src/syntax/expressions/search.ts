import { trim } from '../blanks.js';
import { expressionOf, type Call, type Expression, type MakeText, type Reference } from './tree.js';

// Questions about the tree of some make text. `$$(…)` is the shell's, and no reference.

/** The outermost references. */
export const referencesIn = (text: MakeText): readonly Reference[] => expressionOf(text).references;

/** The reference that the text starts with. */
export function leadingReference(text: MakeText): Reference | undefined {
  const { references, start } = expressionOf(text);
  return references[0]?.start === start ? references[0] : undefined;
}

/** The reference that the text ends with. */
export function trailingReference(text: MakeText): Reference | undefined {
  const { references, end } = expressionOf(text);
  const last = references.at(-1);
  return last?.end === end ? last : undefined;
}

/** The reference that is the whole text. */
export function asReference(text: MakeText): Reference | undefined {
  const expression = expressionOf(text);
  const first = leadingReference(expression);
  return first?.end === expression.end ? first : undefined;
}

/** Whether it calls one of these functions; with no name, any. */
export const isCall = (reference: Reference | undefined, ...names: string[]): reference is Call =>
  reference?.type === 'call' && (!names.length || names.includes(reference.name));

/** The call that is the whole text, if it is of one of these functions; with no name, of any. */
export function asCall(text: MakeText, ...names: string[]): Call | undefined {
  const reference = asReference(text);
  return isCall(reference, ...names) ? reference : undefined;
}

/** The name, if the whole text is one variable with no substitution. */
export function plainName(text: MakeText): string | undefined {
  const reference = asReference(text);
  return reference?.type === 'variable' ? reference.name : undefined;
}

/** The variable that a reference reads, as written: NAME in `$(NAME)`, `$(NAME:a=b)`, `$(call NAME,…)` and `$(value NAME)`. */
export function variableOf(reference: Reference): string | undefined {
  if (reference.type !== 'call') return reference.name;
  return isCall(reference, 'call', 'value') ? trim(reference.args[0].source) : undefined;
}

/** A call's arguments as text. */
export const argumentTexts = ({ args }: Call): string[] => args.map(({ source }) => source);

const firstPassed: Record<string, number | undefined> = { if: 1, or: 0, and: -1, foreach: 2, let: 2 };

/** The arguments that a call may give as they are: the branches of `if`, the body of `foreach`. `more` adds functions. */
export const passedOn = ({ name, args }: Call, more: typeof firstPassed = {}): Expression[] =>
  args.slice(more[name] ?? firstPassed[name] ?? args.length);

/** What is left of the text without its references. */
export const literalText = (text: MakeText): string =>
  expressionOf(text)
    .parts.map(({ type, source }) => (type === 'literal' ? source : ''))
    .join('');

/** The arguments of a call, or the name and the two sides of a substitution. */
export function childrenOf(reference: Reference): Expression[] {
  if (reference.type === 'call') return reference.args;
  const name = reference.computed ? [reference.computed] : [];
  return reference.type === 'variable' ? name : [...name, reference.from, reference.to];
}

/** Every reference at any depth, in the order in which they open. */
export function allReferences(text: MakeText): Reference[] {
  const found: Reference[] = [];
  const visit = ({ references, unclosed }: Expression): void => {
    for (const reference of unclosed ? [...references, unclosed] : references) {
      found.push(reference);
      for (const child of childrenOf(reference)) if (child.source.includes('$')) visit(child);
    }
  };
  visit(expressionOf(text));
  return found;
}

const holdsAny = (text: MakeText, names: string[]): boolean =>
  names.some((name) => (typeof text === 'string' ? text : text.source).includes(name));

/** The calls of these functions, at any depth. */
export const callsIn = (text: MakeText, ...names: string[]): Call[] =>
  holdsAny(text, names) ? allReferences(text).filter((reference) => isCall(reference, ...names)) : [];

/** The references that read one of these variables, at any depth. */
export const readsOf = (text: MakeText, ...names: string[]): Reference[] =>
  holdsAny(text, names)
    ? allReferences(text).filter((reference) => names.includes(variableOf(reference) ?? ''))
    : [];

export interface Mention {
  /** The function or variable. For a computed name, the literal part before the first inner reference. */
  name: string;
  kind: 'function' | 'variable' | 'computed';
  start: number;
  reference: Reference;
}

/** Every function and variable that the text names, at any depth. `$(call f)` names both `call` and `f`. */
export function mentionsIn(text: MakeText): Mention[] {
  const mentions: Mention[] = [];
  for (const reference of allReferences(text)) {
    const { start } = reference;
    if (reference.type === 'call')
      mentions.push({ name: reference.name, kind: 'function', start, reference });
    const name = variableOf(reference);
    if (name === undefined) continue;
    const end = name.length > 1 ? name.search(/[\s\\:$(){}]/) : -1;
    const kind = name[end] === '$' ? 'computed' : 'variable';
    mentions.push({ name: end < 0 ? name : name.slice(0, end), kind, start, reference });
  }
  return mentions;
}

/** The variables among those. */
export const variablesIn = (text: MakeText): string[] =>
  mentionsIn(text)
    .filter(({ kind }) => kind === 'variable')
    .map(({ name }) => name);
