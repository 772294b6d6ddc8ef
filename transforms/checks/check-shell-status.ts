import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { factsOf, type Facts } from '../../src/analysis/source-facts.js';
import { projectMentions } from '../../src/analysis/variables/mentions.js';
import { makeItASource, plainIncludesOf } from '../../src/analysis/project/plain-includes.js';
import { tracksStatus } from '../../src/analysis/shell/shell-status.js';
import { hasHelper } from '../../src/analysis/rules/survey.js';
import type { Value } from '../../src/analysis/variables/variables.js';
import { isVersionTested } from '../../src/report/allowances.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { isDeferred, makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import { mentionsIn, referencesIn, referenceSpans } from '../../src/syntax/references.js';
import type { Line, Root, Rule } from '../../src/syntax/tree.js';
import { eachLine, rulesOf } from '../../src/syntax/walk.js';

const name = '.SHELLSTATUS';

/** How a command that sets the status looks, in a source and in the output. */
const commands = ['$(shell', '${shell', '!=', 'mkpp.statusShell'];

type Doubt = [why: string, fix: string];

const inNoSource: Doubt = [
  'no source of this project runs a command, and one in any other file does not set it',
  'make the file that runs the command a source, NAME.in, and give both to mkpp --write',
];

const forgotten: Doubt = [
  'a current make forgets a status that was set inside $(call), $(foreach) or another recipe, and the output does not',
  'read it in the text that runs the command, right after the $(shell …)',
];

/** Whether make text runs a command, and if the last does so in a scope that ends with it. */
function lastCommandIn(text: string, { variables }: Facts): 'none' | 'kept' | 'scoped' {
  const runs = (source: string): boolean => /\$[({]shell\s/.test(source);
  const defers = ({ operator, text: value }: Value): boolean => !operator.includes(':') && runs(value);
  const last = referencesIn(text).findLast((source) => runs(source) || variables.find(source, defers));
  if (last === undefined) return 'none';
  return /^\$[({](call|foreach)\s/.test(last) ? 'scoped' : 'kept';
}

const runsCommand = (node: Line): boolean =>
  commands.some((command) => !isDeferred(node) && makeText(node).includes(command));

/** By the line that includes it, the doubt that a plain file casts by running a command. */
function doubtsFromIncludes(file: VFile, facts: Facts): Map<Line, Doubt> {
  return new Map(
    plainIncludesOf(file, facts).flatMap((include): [Line, Doubt][] => {
      const { node, found } = include;
      if (!found?.tree.children.some(runsCommand)) return [];
      return [[node, [`the commands that ${found.path} runs do not set it`, makeItASource(include)]]];
    }),
  );
}

/** Warns where `.SHELLSTATUS` may be that of another command than on a current make. */
export const checkShellStatus: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  const facts = factsOf(tree, file);
  if (!tracksStatus(facts, target) || hasHelper(facts, 'mkpp.statusShell')) return;
  const always = commands.some((command) => projectMentions(facts, command)) ? undefined : inNoSource;
  const fromIncludes = doubtsFromIncludes(file, facts);
  const running = rulesOf(tree).filter(({ children }) =>
    children.some((line) => lastCommandIn(makeText(line), facts) !== 'none'),
  );
  /** What the last command leaves in doubt: while make reads, and in each recipe. */
  const doubts = new Map<Rule | undefined, Doubt | undefined>();
  eachLine(tree, (node, _, rule) => {
    if (rule && !doubts.has(rule))
      doubts.set(rule, running.some((other) => other !== rule) ? forgotten : undefined);
    const text = makeText(node);
    const after = (source: string): Doubt | undefined => {
      const last = lastCommandIn(source, facts);
      return last === 'none' ? doubts.get(rule) : last === 'scoped' ? forgotten : undefined;
    };
    const isNow = !isDeferred(node);
    const read = mentionsIn(text).find((mention) => mention.name === name);
    if (read) {
      // Inside a function call, a command may stand before it in the same scope.
      const around = referenceSpans(text).find(({ end }) => end > read.start)?.start ?? read.start;
      const follows = lastCommandIn(text.slice(around + 2, read.start), facts) !== 'none';
      const doubt = always ?? (isNow && !follows ? after(text.slice(0, around)) : undefined);
      const position = within(node, text.slice(0, text.indexOf(name, read.start)), name);
      if (doubt && !isVersionTested(file, position))
        report(file, 'inexact-lowering', { position }, name, ...doubt);
    }
    const assigns = node.type === 'assignment' && node.operator === '!=';
    if (isNow) doubts.set(rule, fromIncludes.get(node) ?? (assigns ? undefined : after(text)));
  });
};
