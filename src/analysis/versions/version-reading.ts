import { readCall } from '../../syntax/calls.js';
import { parseVariable } from '../../syntax/references.js';
import { joinContinuations, mapTemplate, toTemplate } from '../../syntax/template.js';
import type { Assignment, Define } from '../../syntax/tree.js';
import { compareVersions, since } from '../../versions.js';
import { isProbed } from './version-names.js';

// Expands make text as one version of make would, as far as version tests go. Undefined is "only make can tell".

const featuresSince = {
  '3.81': 'target-specific order-only second-expansion else-if archives jobserver check-symlink',
  '3.82': 'shortest-stem undefine',
  '4.0': 'oneshell output-sync load guile',
  '4.3': 'nocomment grouped-target extra-prereqs',
  '4.4': 'notintermediate shell-export jobserver-fifo',
};

const words = (text = ''): string[] => text.split(/\s+/).filter(Boolean);

function matches(patterns: string | undefined, word: string): boolean {
  return words(patterns).some((pattern) => {
    const [prefix = '', suffix] = pattern.split('%');
    return suffix === undefined
      ? word === prefix
      : word.startsWith(prefix) && word.slice(prefix.length).endsWith(suffix);
  });
}

const functions: Record<string, ((...args: string[]) => string[]) | undefined> = {
  filter: (patterns, text) => words(text).filter((word) => matches(patterns, word)),
  'filter-out': (patterns, text) => words(text).filter((word) => !matches(patterns, word)),
  findstring: (part = '', text = '') => (text.includes(part) ? [part] : []),
  firstword: (text) => words(text).slice(0, 1),
  lastword: (text) => words(text).slice(-1),
  sort: (text) => [...new Set(words(text))].sort(),
  strip: words,
  subst: (from = '', to = '', text = '') => [from ? text.split(from).join(to) : text + to],
  word: (index, text) => words(text).slice(Number(index) - 1, Number(index)),
  words: (text) => [String(words(text).length)],
};

interface Variable {
  text: string;
  isRecursive: boolean;
  /** Its value follows from the version. */
  isVersioned: boolean;
}

/** A version test is short; this bounds the work on any other text. */
const mostSteps = 200;

export class VersionReading {
  /** Since the last `expand` began: whether the version was read, and whether `$(error …)` was reached. */
  readVersion = false;
  stopped = false;
  private steps = 0;
  private readonly variables = new Map<string, Variable | undefined>();

  /** `added` is what a lowering puts in `.FEATURES`. */
  constructor(
    private readonly version: string,
    added: string[],
  ) {
    const features = Object.entries(featuresSince).filter(([first]) => compareVersions(version, first) >= 0);
    const known = (text: string): Variable => ({ text, isRecursive: false, isVersioned: true });
    this.variables.set('MAKE_VERSION', known(version));
    this.variables.set('.FEATURES', known([...features.map(([, names]) => names), ...added].join(' ')));
  }

  /** Expands several texts as one test. */
  expand(...texts: string[]): (string | undefined)[] {
    [this.readVersion, this.stopped, this.steps] = [false, false, 0];
    return texts.map((text) => this.text(joinContinuations(text)));
  }

  /** `isRead` says whether this make reads the line; `isVersioned`, whether that follows from its version. */
  assign(node: Assignment | Define, isRead: boolean | undefined, isVersioned: boolean): void {
    const { name, operator = '=', value } = node;
    if (isRead === false) {
      // A flag that only other versions set is taken to be empty, though the environment could hold it.
      if (isVersioned && !this.variables.has(name))
        this.variables.set(name, { text: '', isRecursive: false, isVersioned });
      return;
    }
    const isRecursive = operator === '=' || (operator === '?=' && !this.variables.has(name));
    const [text] = isRecursive ? [value] : operator.startsWith(':') ? this.expand(value) : [];
    const isKnown = isRead && text !== undefined && node.type === 'assignment';
    this.variables.set(
      name,
      isKnown
        ? { text, isRecursive, isVersioned: isVersioned || (!isRecursive && this.readVersion) }
        : undefined,
    );
  }

  private text(source: string): string | undefined {
    const unknown: string[] = [];
    const text = mapTemplate(
      toTemplate(source),
      (literal) => literal,
      (reference) => {
        const value = unknown.length || ++this.steps > mostSteps ? undefined : this.reference(reference);
        if (value === undefined) unknown.push(reference);
        return value ?? '';
      },
    );
    return unknown.length || text.length > 1000 ? undefined : text;
  }

  private reference(reference: string): string | undefined {
    const call = readCall(reference);
    if (call) return this.call(call.name, call.args);
    const { name = '', substitution } = parseVariable(reference) ?? {};
    const variable = substitution === undefined ? this.variables.get(name) : undefined;
    this.readVersion ||= variable?.isVersioned ?? false;
    return variable?.isRecursive ? this.text(variable.text) : variable?.text;
  }

  private call(name: string, args: string[]): string | undefined {
    this.stopped ||= name === 'error';
    if (isProbed(name) && compareVersions(this.version, since(name)) < 0) {
      this.readVersion = true;
      return '';
    }
    if (name === 'if') {
      const test = this.text(args[0]?.trim() ?? '');
      return test === undefined ? undefined : this.text(args[test ? 1 : 2] ?? '');
    }
    if (name === 'or' || name === 'and') {
      let value: string | undefined;
      for (const argument of args) {
        value = this.text(argument.trim());
        if (value === undefined || (value === '') === (name === 'and')) break;
      }
      return value;
    }
    const apply = functions[name];
    const values = apply ? args.map((argument) => this.text(argument)) : [];
    return values.every((value) => value !== undefined) ? apply?.(...values).join(' ') : undefined;
  }
}
