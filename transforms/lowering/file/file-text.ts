import type { Call, MakeText } from '../../../src/syntax/expressions/tree.js';
import { mentionsIn, passedOn, referencesIn, variableOf } from '../../../src/syntax/expressions/search.js';
import { addTo } from '../../../src/syntax/maps.js';
import { callOf } from '../../../src/syntax/expressions/calls.js';
import { firstStageOf } from '../../../src/syntax/expressions/stages.js';
import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import { mayBeVariable } from '../../../src/analysis/rules/targets.js';
import { callsOf } from '../../../src/analysis/defines/templates.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';

// Which references may give the text of a `$(file <…)` with its newlines.

/** Whether a function that splits its last argument into words leaves the white space between them as it is. */
export const keepsSpace = ({ name, args }: Call): boolean =>
  name === 'wordlist' || (name === 'patsubst' && !args[0].source.includes('%'));

const isRead = ([first = '', text]: string[]): boolean => text === undefined && !first.startsWith('>');

/** Whether the project may read a file at all. Most that use `$(file …)` only write. */
export const readsFiles = perProject(
  (facts) =>
    ['call file', 'call mkpp.fileRead'].some((words) => projectMentions(facts, words)) ||
    (projectMentions(facts, 'file') && callsOf(facts, 'file').some(isRead)),
);

class Holders {
  private readonly plain = new Set<string>();
  private readonly computed: string[] = [];

  add(name: string): boolean {
    if (this.plain.has(name)) return false;
    this.plain.add(name);
    if (name.includes('$')) this.computed.push(name);
    return true;
  }

  private has(name: string): boolean {
    const earlier = firstStageOf(name);
    if (earlier !== undefined) return this.gives(earlier);
    if (/^\d+$/.test(name)) return this.plain.has(name);
    const names = name.includes('$') ? [...this.plain].filter((one) => !/^\d+$/.test(one)) : this.computed;
    return this.plain.has(name) || names.some((other) => mayBeVariable(other, name));
  }

  /** Whether make text may give such newlines. */
  gives(text: MakeText): boolean {
    return referencesIn(text).some((reference) => {
      const read = callOf('file', reference);
      if (read) return isRead(read.args);
      if (reference.type !== 'call') return this.has(reference.name);
      const callee = variableOf(reference);
      if (reference.name === 'call' && callee?.startsWith('mkpp.'))
        return ['mkpp.fileRead', 'mkpp.showLines'].includes(callee);
      if (callee !== undefined) return this.has(callee);
      const passed = keepsSpace(reference)
        ? reference.args.slice(2)
        : passedOn(reference, { subst: 1, findstring: 0 });
      return passed.some((argument) => this.gives(argument));
    });
  }
}

type Flow = [name: string, text: string];

const assignmentLine =
  /^ *(?:[^=\n]*:[ \t]+)?(?:(?:override|export|private)\s+)*([^\s:=]+?)[ \t]*[:+?]*=(.*)/gm;

/** The assignments that `$(eval …)` may read in some text. */
const assignmentsIn = (text: string): Flow[] =>
  [...text.replaceAll('\\\n', ' ').matchAll(assignmentLine)].map(([, name = '', value = '']) => [
    name,
    value.replace(/\$+/g, '$'),
  ]);

/** Each text that a variable or a numbered argument is given. */
function flowsOf(facts: Facts): Flow[] {
  const assigned = facts.variables
    .all()
    .filter(({ operator, node }) => operator !== '!=' && !node.name.startsWith('mkpp.'))
    .flatMap(({ text, node }): Flow[] => [
      [node.name, text],
      ...(node.type === 'define' ? assignmentsIn(text) : []),
    ]);
  const passed = callsOf(facts, 'call').flatMap(([callee = '', ...args]) =>
    callee.includes('mkpp.') ? [] : args.map((text, index): Flow => [String(index + 1), text]),
  );
  return [...assigned, ...passed, ...callsOf(facts, 'eval').flatMap(([text = '']) => assignmentsIn(text))];
}

/** A test of whether make text may give the newlines of a file that the project reads. */
export const fileTextIn = perProject((facts) => {
  const holders = new Holders();
  const queue = flowsOf(facts).filter(([, text]) => text.includes('$'));
  /** By variable, the flows to look at again once it holds such text; '' for those that compute a name. */
  const readers = new Map<string, Flow[]>();
  for (const flow of queue) {
    for (const { name, kind } of mentionsIn(flow[1])) {
      const key = kind === 'computed' ? '' : name;
      addTo(readers, key, flow);
    }
  }
  for (const [name, text] of queue) {
    if (!holders.gives(text) || !holders.add(name)) continue;
    const keys = name.includes('$') ? [...readers.keys()].filter((key) => mayBeVariable(name, key)) : [name];
    for (const key of [...keys, '']) for (const flow of readers.get(key) ?? []) queue.push(flow);
  }
  return (text: string): boolean => holders.gives(text);
});
