import { evaluate, type Lookup } from '../../syntax/expressions/evaluate.js';
import { isCall } from '../../syntax/expressions/search.js';
import { joinContinuations } from '../../syntax/blanks.js';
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

interface KnownValue {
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
  private readonly variables = new Map<string, KnownValue | undefined>();

  /** `added` is what the lowerings supply: a word of `.FEATURES`, or the variable `.RECIPEPREFIX`. */
  constructor(
    private readonly version: string,
    private readonly added: string[],
  ) {
    const features = Object.entries(featuresSince).filter(([first]) => compareVersions(version, first) >= 0);
    const known = (text: string): KnownValue => ({ text, isRecursive: false, isVersioned: true });
    this.variables.set('MAKE_VERSION', known(version));
    this.variables.set('.FEATURES', known([...features.map(([, names]) => names), ...added].join(' ')));
  }

  /** Expands several texts as one test. */
  expand(...texts: string[]): (string | undefined)[] {
    [this.readVersion, this.stopped] = [false, false];
    return texts.map((text) => {
      const answer = evaluate(joinContinuations(text), this.lookup, mostSteps);
      return answer.kind === 'known' ? answer.texts[0] : undefined;
    });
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
    if (operator === '?=' && this.variables.get(name)?.text) return;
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

  private lacksVariable(name: string): boolean {
    const isOlder = compareVersions(this.version, since('recipeprefix')) < 0;
    return name === '.RECIPEPREFIX' && isOlder && !this.added.includes(name) && !this.variables.has(name);
  }

  private readonly lookup: Lookup = {
    variable: (name, evaluator) => {
      const variable = this.variables.get(name);
      this.readVersion ||= variable?.isVersioned ?? false;
      return (
        variable &&
        (variable.isRecursive ? evaluator.expand(joinContinuations(variable.text)) : [variable.text])
      );
    },
    reference: (reference, evaluator) => {
      const name = isCall(reference) ? reference.name : '';
      this.stopped ||= name === 'error';
      if (isCall(reference, 'origin') && this.lacksVariable(reference.args[0].source.trim())) {
        this.readVersion = true;
        return ['undefined'];
      }
      // A loop over an unknown list may have no pass.
      if (name === 'foreach') return undefined;
      if (!isProbed(name) || compareVersions(this.version, since(name)) >= 0)
        return evaluator.workOut(reference);
      this.readVersion = true;
      return [''];
    },
    // An `$(error …)` in a branch that may not be taken stops nothing.
    undecided: () => undefined,
  };
}
