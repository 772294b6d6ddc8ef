import { isKnown, patsubst, textFunctions, unknown, wordsIn } from './functions.js';
import { expressionOf, type Call, type MakeText, type Reference } from './tree.js';

// Expands make text without running make. What the variables hold is the lookup's business.

/** What some text may come to. There are several where a conditional decides. */
export type Texts = string[];

export interface Answer {
  kind: 'known' | 'one-of' | 'unknown';
  /** If the kind is `unknown`, these hold a stand-in for each part that only make can tell. */
  texts: Texts;
}

/** Each method gives undefined for what only make can tell. */
export interface Lookup {
  variable?(name: string, evaluator: Evaluator): Texts | undefined;
  /** Sees each reference first. `evaluator.workOut(reference)` is the usual answer. */
  reference?(reference: Reference, evaluator: Evaluator): Texts | undefined;
  /** What an `$(if …)` gives when its test is unknown. */
  undecided?(branches: () => Texts): Texts | undefined;
  /** The answer is make text again: `$$` stays, and an unknown reference stands for itself. Otherwise `unknown` does. */
  keepsText?: boolean;
}

/** The variables of `$(foreach)` and `$(call)`. */
export type Locals = ReadonlyMap<string, string>;

/** Definitions can double at each step, so the work is bounded. What lies beyond is unknown. */
export interface Budget {
  /** One for each reference, and one for each 100 characters. */
  steps: number;
}

const maxDepth = 100;
const maxLength = 2 ** 20;
const mostTexts = 8;

/** The first texts took no conditional assignment and the last took all, so both ends are kept. */
export function few(texts: Texts): Texts {
  const all = texts.length > 1 ? [...new Set(texts)] : texts;
  return all.length > mostTexts ? [...all.slice(0, mostTexts / 2), ...all.slice(-mostTexts / 2)] : all;
}

const joined = (heads: Texts, tails: Texts, gap = ''): Texts =>
  heads.length === 1 && tails.length === 1
    ? [`${heads[0] ?? ''}${gap}${tails[0] ?? ''}`]
    : few(heads.flatMap((head) => tails.map((tail) => head + gap + tail)));

/** A function may give each character of its last argument a copy of the one before. */
const isTooLong = (args: string[]): boolean =>
  (args.at(-1)?.length ?? 0) * (args.at(-2)?.length ?? 0) > 64 * maxLength;

export class Evaluator {
  constructor(
    private readonly lookup: Lookup,
    private readonly budget: Budget,
    readonly locals: Locals = new Map(),
    private readonly run = { depth: 0, metUnknown: false },
  ) {}

  /** Goes on with the same question, under other local variables or another lookup. */
  with(locals: Locals, lookup = this.lookup): Evaluator {
    return new Evaluator(lookup, this.budget, locals, this.run);
  }

  answer(text: MakeText): Answer {
    const texts = this.expand(text);
    return { kind: this.run.metUnknown ? 'unknown' : texts.length > 1 ? 'one-of' : 'known', texts };
  }

  expand(text: MakeText): Texts {
    const { lookup, budget, run } = this;
    const expression = expressionOf(text);
    if (!lookup.keepsText && budget.steps < expression.source.length / 100) return [this.standIn(expression)];
    let texts = [''];
    run.depth++;
    for (const part of expression.parts) {
      const given =
        part.type !== 'literal' ? this.refer(part) : [lookup.keepsText ? part.source : part.value];
      texts = joined(texts, given);
      if (texts.some(({ length }) => length > maxLength)) break;
    }
    run.depth--;
    return texts.map((each) => {
      budget.steps -= each.length / 100;
      if (each.length > maxLength) return this.standIn(expression);
      // A run of unknown words is as unknown as one, and cannot double.
      return lookup.keepsText ? each : each.replace(/\0(?: ?\0)+/g, unknown);
    });
  }

  private standIn({ source }: { source: string }): string {
    this.run.metUnknown = true;
    return this.lookup.keepsText ? source : unknown;
  }

  private refer(reference: Reference): Texts {
    const { lookup } = this;
    if (--this.budget.steps < 0 || this.run.depth > maxDepth) return [this.standIn(reference)];
    const texts = lookup.reference ? lookup.reference(reference, this) : this.workOut(reference);
    return texts ?? [this.standIn(reference)];
  }

  /** Does what make would, for variables and for the functions that need nothing but their arguments. */
  workOut(reference: Reference): Texts | undefined {
    if (reference.type === 'call') return this.call(reference);
    const names = reference.computed ? this.expand(reference.computed) : [reference.name];
    const values = names.flatMap((name) => this.valueOf(name));
    if (reference.type === 'variable') return few(values);
    return this.forEach([this.expand(reference.from), this.expand(reference.to), values], (args) => {
      const [from = '', to = '', value = ''] = args;
      const stem = from.includes('%') ? '' : '%';
      return isTooLong(args) ? unknown : patsubst(stem + from, stem + to, value);
    });
  }

  private valueOf(name: string): Texts {
    const local = this.locals.get(name);
    if (local !== undefined) return [local];
    return this.lookup.variable?.(name, this) ?? [this.standIn({ source: `$(${name})` })];
  }

  /** Applies a function to each way of choosing its arguments. */
  private forEach(choices: Texts[], apply: (args: string[]) => string | Texts): Texts {
    let lists: string[][] = [[]];
    for (const texts of choices)
      lists = lists.flatMap((list) => texts.map((text) => [...list, text])).slice(0, mostTexts ** 2);
    return few(lists.flatMap(apply));
  }

  private call({ name, args }: Call): Texts | undefined {
    const argument = (index: number): Texts => this.expand(args[index] ?? '');
    const all = (): Texts[] => args.map((text) => this.expand(text));
    if (name === 'if') {
      const branches = (): Texts => [...argument(1), ...argument(2)];
      return this.forEach([argument(0)], ([test = '']) => {
        if (!test.trim() || wordsIn(test).some(isKnown)) return argument(test.trim() ? 1 : 2);
        return (this.lookup.undecided ? this.lookup.undecided(branches) : branches()) ?? unknown;
      });
    }
    if (name === 'or' || name === 'and') {
      const settled: Texts = [];
      for (const [index, text] of args.entries()) {
        const values = this.expand(text).map((value) => value.trim());
        const ends = (value: string): boolean =>
          index === args.length - 1 || !isKnown(value) || (value === '') === (name === 'and');
        settled.push(...values.filter(ends));
        if (values.every(ends)) break;
      }
      return few(settled);
    }
    if (name === 'foreach') {
      return this.forEach([argument(0), argument(1)], ([variable = '', list = '']) => {
        const passes = wordsIn(list).map((word) =>
          --this.budget.steps < 0
            ? [unknown]
            : this.with(new Map(this.locals).set(variable.trim(), word)).expand(args[2] ?? ''),
        );
        return passes.length ? passes.reduce((heads, tails) => joined(heads, tails, ' ')) : '';
      });
    }
    if (name === 'call') {
      return this.forEach(all(), (values) => {
        const numbered = values.map((value, index) => [String(index), value] as const);
        return this.with(new Map([...this.locals, ...numbered])).valueOf(values[0]?.trim() ?? '');
      });
    }
    const apply = textFunctions.get(name);
    return (
      apply &&
      this.forEach(all(), (values) =>
        isTooLong(values) ? unknown : apply(values[0] ?? '', values[1] ?? '', values[2] ?? ''),
      )
    );
  }
}

export const evaluate = (text: MakeText, lookup: Lookup, steps: number): Answer =>
  new Evaluator(lookup, { steps }).answer(text);
