import { expansionsOf, lookThrough } from '../../analysis/variables/expansions.js';
import { isBuiltIn, type Variables } from '../../analysis/variables/variables.js';
import { asCall, asReference, plainName, referencesIn } from '../../syntax/expressions/search.js';
import { splitWords } from '../../syntax/references.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { ReferenceUse, ShellCommand } from '../../syntax/shell/types.js';
import { eachCommand } from '../../syntax/shell/visit.js';
import { toMarked } from '../../syntax/marked.js';
import { coreOf } from './candidates.js';
import { listKey } from './locate.js';
import type { Holder } from './sites.js';

// The references that could be the list, but stand where the guess does not look.

const deepest = 4;
/** The usual names of options, folders and other short values. */
const shortName = /(FLAGS|OPTS|OPTIONS|DIR|PREFIX|ROOT|HOME|PATH|VERSION|NAME|MODE)$/i;
const shortOutput = /^\s*(date|pwd|uname|id|whoami|hostname|which|command|nproc|git (describe|rev-parse))\b/;

class Search {
  /** Each reference is judged once, which also ends a circle. */
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly variables: Variables,
    private readonly chosen: string,
  ) {}

  /** Whether a reference in an assignment could be the list. With no quotes, it would hardly be several words. */
  isAssignedList({ source, quote }: ReferenceUse): boolean {
    const isUnseen = (text: string): boolean => !!asReference(text) && !asCall(text);
    const isShown = (): boolean => !expansionsOf(this.variables, source, []).every(isUnseen);
    return (quote !== 'none' || isShown()) && this.couldBeList(source, 0);
  }

  /** Whether the commands behind a reference are given something that could be the list. */
  hidesList(reference: string, depth = 0): boolean {
    return this.judge(`command ${reference}`, depth, () => {
      const bodies = this.valuesOf(reference);
      const given = bodies.length ? [] : (asCall(reference)?.args.slice(1) ?? []);
      let found = given.flatMap(referencesIn).some(({ source }) => this.couldBeList(source, depth + 1));
      for (const body of bodies) {
        eachCommand(scanShell(toMarked(body), { prefixes: true }).list, (command) => {
          const name = programReferences(command);
          found ||=
            assignedIn(command).some((use) => this.isAssignedList(use)) ||
            name.some(({ source }) => this.hidesList(source, depth + 1)) ||
            command.words
              .flatMap(({ references }) => references)
              .some((use) => !name.includes(use) && this.couldBeList(use.source, depth + 1));
        });
      }
      return found;
    });
  }

  private couldBeList(reference: string, depth: number): boolean {
    const core = coreOf(reference);
    if (core === undefined || listKey(core) === listKey(this.chosen)) return false;
    return this.judge(core, depth, () => {
      const name = plainName(core) ?? '';
      const call = asCall(core, 'shell');
      if (/^[\^+?|]/.test(name)) return true;
      if (call) return !shortOutput.test(call.args[0].source);
      if (isBuiltIn(name) || shortName.test(name)) return false;
      const values = this.valuesOf(core);
      const isList = (text: string): boolean =>
        splitWords(text).filter((word) => !word.startsWith('-')).length > 1 ||
        referencesIn(text).some(({ source }) => this.couldBeList(source, depth + 1));
      return !values.length || values.some(isList);
    });
  }

  private valuesOf(reference: string): string[] {
    return lookThrough(this.variables, reference, []);
  }

  private judge(key: string, depth: number, decide: () => boolean): boolean {
    if (depth <= deepest && !this.verdicts.has(key)) {
      this.verdicts.set(key, false);
      this.verdicts.set(key, decide());
    }
    return this.verdicts.get(key) ?? false;
  }
}

const assignedIn = (command: ShellCommand): ReferenceUse[] =>
  command.kind === 'simple' ? command.assignments.flatMap(({ references }) => references) : [];

const programReferences = (command: ShellCommand): ReferenceUse[] =>
  command.kind === 'simple' ? (command.words[0]?.references ?? []) : [];

export interface PassedOver {
  reference: string;
  place: 'assignment' | 'canned recipe';
}

/** The first reference, other than the `chosen` one, that could be the list or hold it. */
export function passedOver(holders: Holder[], chosen: string, variables: Variables): PassedOver | undefined {
  const search = new Search(variables, chosen);
  for (const { command } of holders) {
    const assigned = assignedIn(command).find((use) => search.isAssignedList(use));
    if (assigned) return { reference: assigned.source, place: 'assignment' };
    // The guess has looked inside these two.
    const canned = programReferences(command).find(
      ({ source }) => !asCall(source, 'foreach', 'if') && search.hidesList(source),
    );
    if (canned) return { reference: canned.source, place: 'canned recipe' };
  }
  return undefined;
}
