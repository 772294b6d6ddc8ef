import { addTo } from '../../syntax/maps.js';
import { callOf, readCall } from '../../syntax/calls.js';
import { mentionsIn, parseVariable, referencesIn, type Call } from '../../syntax/references.js';
import { firstStageOf } from '../../syntax/stages.js';
import { trim } from '../../syntax/template.js';
import { perProject, type Facts } from '../source-facts.js';
import { mayBeVariable } from '../rules/targets.js';
import { callsOf } from '../defines/templates.js';

// Which references may give the text of a `$(file <…)` with its newlines.

/** The first argument that a function may pass on with its white space. */
const passesOn = new Map(Object.entries({ if: 1, or: 0, and: 0, subst: 1, findstring: 0, foreach: 2 }));

/** Whether a function that splits its last argument into words leaves the white space between them as it is. */
export const keepsSpace = ({ name, args: [first = ''] }: Call): boolean =>
  name === 'wordlist' || (name === 'patsubst' && !first.includes('%'));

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
  gives(text: string): boolean {
    return referencesIn(text).some((reference) => {
      const read = callOf('file', reference);
      if (read) return read.args.length === 1 && !read.args[0]?.startsWith('>');
      const call = readCall(reference);
      if (!call) return this.has(parseVariable(reference)?.name ?? '');
      const callee = trim(call.args[0] ?? '');
      if (call.name === 'call' && callee.startsWith('mkpp.'))
        return ['mkpp.fileRead', 'mkpp.showLines'].includes(callee);
      if (call.name === 'call' || call.name === 'value') return this.has(callee);
      const first = keepsSpace(call) ? 2 : (passesOn.get(call.name) ?? Infinity);
      return call.args.slice(first).some((argument) => this.gives(argument));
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
  const { variables } = facts;
  const assigned = variables.names().flatMap((name) =>
    variables
      .values(name)
      .filter(({ operator }) => operator !== '!=' && !name.startsWith('mkpp.'))
      .flatMap(({ text, node }): Flow[] => [
        [name, text],
        ...(node.type === 'define' ? assignmentsIn(text) : []),
      ]),
  );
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
