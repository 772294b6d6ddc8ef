import posix from 'path-browserify';
import { Evaluator, type Budget, type Locals, type Lookup } from '../../../syntax/expressions/evaluate.js';
import { mapKnownWords, isKnown, unknown, wordsIn } from '../../../syntax/expressions/functions.js';
import { asCall, isCall, plainName } from '../../../syntax/expressions/search.js';
import type { Reference } from '../../../syntax/expressions/tree.js';
import { joinContinuations, trim } from '../../../syntax/blanks.js';
import type { Assigned, Moment, Timeline } from './timeline.js';
import { keptIn } from '../../../syntax/maps.js';

/** What a name rests on, beside the sources: a value from the parent make, or a variable being set nowhere. */
export type NameOrigin = 'parent' | 'unset';

/** The variables that a sub-make is started with. */
export interface Environment {
  exported(name: string): string | undefined;
  /** Those on its command line, which its own assignments do not change. */
  overrides: ReadonlyMap<string, string>;
}

/** One run of make, as far as it has read. */
export interface Run {
  timeline: Timeline;
  environment: Environment | undefined;
  budget: Budget;
  absolute(name: string): string;
  /** Undefined if there are too many matches. */
  glob(pattern: string): string[] | undefined;
}

export interface Assumptions {
  /** Assignments in a conditional that has ended are left out. */
  skipsUnsure?: boolean;
  /** With `unset`, the parent's values count too. */
  trusts?: NameOrigin | undefined;
}

/** What a command prints, if it only asks for a folder's name. Nothing is run. */
function folderCommand(command: string, run: Run): string {
  const plain = command.trim().replace(/["']/g, '');
  if (/^pwd( -[LP])?$/.test(plain)) return run.absolute('.');
  const [, entered] = /^cd +([^\s$`;&|]+) *(?:&&|;) *pwd(?: -[LP])?$/.exec(plain) ?? [];
  const [, program, name = entered] = /^(dirname|realpath|readlink -f) +([^\s$`;&|]+)$/.exec(plain) ?? [];
  if (name === undefined || !isKnown(name)) return unknown;
  return program === 'dirname' ? posix.dirname(name) : run.absolute(name);
}

/** `$(lastword $(MAKEFILE_LIST))`, or the same with `word` and `words`. */
function isLastMakefile(reference: Reference): boolean {
  if (!isCall(reference, 'lastword', 'word')) return false;
  const [first, second] = reference.args;
  const lists = second ? [asCall(first, 'words')?.args[0], second] : [first];
  return lists.every((list) => list && plainName(trim(list.source)) === 'MAKEFILE_LIST');
}

/** Expands text at the point that make has reached, to one result. Afterwards it says what that depended on. */
export class Question {
  metUnsure = false;
  /** Whether a variable could have come from outside the sources. */
  metOutside = false;
  globbed = false;
  /** The text that each `$(eval …)` was given. */
  readonly evaluated: string[] = [];
  /** Without these, a variable that names another twice doubles the work. */
  private readonly values = new Map<string, string>();

  constructor(
    private readonly run: Run,
    readonly assumptions: Assumptions = {},
  ) {
    run.budget.steps = Math.max(run.budget.steps, 0) + 1000;
  }

  text(source: string, locals?: Locals): string {
    const { timeline, budget } = this.run;
    return expandOnce(source, new Evaluator(this.lookupAt(timeline.now), budget, locals));
  }

  wildcard(patterns: string): string {
    this.globbed = true;
    const matches = (word: string): string[] => (isKnown(word) ? (this.run.glob(word) ?? [unknown]) : [word]);
    return wordsIn(patterns).flatMap(matches).join(' ');
  }

  private lookupAt(at: Moment): Lookup {
    return {
      variable: (name, evaluator) => [this.variable(name, at, evaluator)],
      reference: (reference, evaluator) => {
        const text = this.beyondText(reference, at, evaluator);
        return text === undefined ? evaluator.workOut(reference) : [text];
      },
      // Either branch may be the one, so what it names is conditional.
      undecided: (branches) => {
        this.metUnsure = true;
        const [only = '', other] = this.assumptions.skipsUnsure ? [] : branches().filter(Boolean);
        return other === undefined ? [only] : undefined;
      },
    };
  }

  /** The functions that need more than their arguments. Undefined for the rest. */
  private beyondText(reference: Reference, at: Moment, evaluator: Evaluator): string | undefined {
    if (reference.type !== 'call') return undefined;
    // Nearly every file of a large build asks this, and the list grows with each.
    if (isLastMakefile(reference)) return this.run.timeline.opened[at.opened - 1] ?? unknown;
    const argument = (): string => evaluator.expand(reference.args[0]).join('');
    switch (reference.name) {
      case 'wildcard':
        return this.wildcard(argument());
      case 'abspath':
      case 'realpath':
        return mapKnownWords(argument(), (word) => this.run.absolute(word));
      case 'shell':
        return folderCommand(argument(), this.run);
      case 'eval':
        this.evaluated.push(argument());
        return '';
      // These test options, which the command line may change. The files of both branches must be read.
      case 'and':
      case 'findstring':
        return unknown;
      default:
        return undefined;
    }
  }

  private variable(name: string, at: Moment, evaluator: Evaluator): string {
    if (name === 'MAKE') return 'make';
    if (name === 'MAKEFILE_LIST') return this.run.timeline.opened.slice(0, at.opened).join(' ');
    const key = [name, at.clock, at.opened, ...evaluator.locals].join('\n');
    return keptIn(this.values, key, () => this.overridden(name) ?? this.assigned(name, at, evaluator));
  }

  private overridden(name: string): string | undefined {
    const value = this.run.environment?.overrides.get(name);
    if (value === undefined) return undefined;
    this.metOutside = true;
    const isOwn = this.run.timeline
      .assignmentsTo(name)
      .some(({ node }) => node.modifiers.includes('override'));
    return this.assumptions.trusts && !isOwn ? value : undefined;
  }

  private assigned(name: string, at: Moment, evaluator: Evaluator): string {
    const { run } = this;
    const { skipsUnsure, trusts } = this.assumptions;
    const entries = run.timeline.assignmentsTo(name);
    const isSure = ({ branch }: Assigned): boolean => branch.closedAt >= at.clock;
    const end = entries.findLastIndex(({ clock }) => clock < at.clock) + 1;
    const start = entries.findLastIndex(
      (entry, index) => index < end && isSure(entry) && !/^[+?]=/.test(entry.node.operator ?? '='),
    );
    this.metOutside ||= start < 0;
    let value = trusts && start < 0 ? run.environment?.exported(name) : undefined;
    let isSimple = false;
    for (const entry of entries.slice(Math.max(start, 0), end)) {
      const { operator = '=', type, value: written } = entry.node;
      if (operator === '?=' && value !== undefined) continue;
      this.metUnsure ||= !isSure(entry);
      if (skipsUnsure && !isSure(entry)) continue;
      if (operator !== '+=') isSimple = operator !== '=' && operator !== '?=';
      const source = type === 'define' ? written.slice(0, -1) : written;
      let text = expandOnce(source, isSimple ? evaluator.with(new Map(), this.lookupAt(entry)) : evaluator);
      if (operator === '!=') text = folderCommand(text, run);
      if (operator === '+=') value = value ? `${value} ${text}` : text;
      else value = !value || value === text ? text : unknown;
    }
    if (name === 'CURDIR' || name === 'PWD') return value ?? run.absolute('.');
    return value ?? (trusts === 'unset' && !entries.length ? '' : unknown);
  }
}

/** This lookup never gives more than one text. */
const expandOnce = (source: string, evaluator: Evaluator): string =>
  evaluator.expand(joinContinuations(source)).join('');
