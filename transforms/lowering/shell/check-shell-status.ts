import type { VFile } from 'vfile';
import { makeItASource, plainIncludesOf } from '../../../src/analysis/project/plain/plain-includes.js';
import { hasHelper } from '../../../src/analysis/rules/survey.js';
import { tracksStatus } from '../../../src/analysis/shell/shell-status.js';
import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import type { Value } from '../../../src/analysis/variables/variables.js';
import { isVersionTested } from '../../../src/report/allowances.js';
import { report } from '../../../src/report/report.js';
import { isCall, readsOf, referencesIn } from '../../../src/syntax/expressions/search.js';
import { isDeferred, makeText } from '../../../src/syntax/expressions/make-text.js';
import { callsInAnyStage } from '../../../src/syntax/expressions/stages.js';
import type { Line, Rule } from '../../../src/syntax/tree.js';
import { linesOf, rulesOf } from '../../../src/syntax/walk.js';
import { defineCheck } from '../../checks/check.js';
import type { Obstacle } from '../../../src/report/lowering.js';

const name = '.SHELLSTATUS';

const inNoSource: Obstacle = [
  'no source of this project runs a command, and one in any other file does not set it',
  'make the file that runs the command a source, NAME.in, and give both to mkpp --write',
];

const forgotten: Obstacle = [
  'a current make forgets a status that was set inside $(call), $(foreach) or another recipe, and the output does not',
  'read it in the text that runs the command, right after the $(shell …)',
];

/** Whether make text runs a command, and if the last does so in a scope that ends with it. */
function lastCommandIn(text: string, { variables }: Facts): 'none' | 'kept' | 'scoped' {
  const runs = (source: string): boolean => callsInAnyStage(source, 'shell').length > 0;
  const defers = ({ operator, text: value }: Value): boolean => !operator.includes(':') && runs(value);
  const last = referencesIn(text).findLast(({ source }) => runs(source) || variables.find(source, defers));
  if (last === undefined) return 'none';
  return isCall(last, 'call', 'foreach') ? 'scoped' : 'kept';
}

/** Whether a line of a source, or of an output, has a command that sets the status. */
function hasCommand(node: Line): boolean {
  const text = makeText(node);
  return (
    text.includes('!=') || text.includes('mkpp.statusShell') || callsInAnyStage(text, 'shell').length > 0
  );
}

const runsAnyCommand = perProject(({ trees }) => linesOf(trees).some(hasCommand));

/** By the line that includes it, the doubt that a plain file casts by running a command. */
function doubtsFromIncludes(file: VFile, facts: Facts): Map<Line, Obstacle> {
  return new Map(
    plainIncludesOf(file, facts).flatMap((include): [Line, Obstacle][] => {
      const { node, found } = include;
      if (!found?.tree.children.some((line) => !isDeferred(line) && hasCommand(line))) return [];
      return [[node, [`the commands that ${found.path} runs do not set it`, makeItASource(include)]]];
    }),
  );
}

/** Warns where `.SHELLSTATUS` may be that of another command than on a current make. */
export default defineCheck({
  id: 'inexact-lowering',
  examples: [
    {
      wrong: '#@make-version 3.81\nrun = $(shell $1)\nOUT := $(call run,true)\nSTATUS := $(.SHELLSTATUS)\n',
      right: '#@make-version 3.81\nOUT := $(shell true)\nSTATUS := $(.SHELLSTATUS)\n',
    },
  ],
  applies: ({ target, facts, canned }) =>
    target.declared && !canned && tracksStatus(facts, target) && !hasHelper(facts, 'mkpp.statusShell'),
  create({ tree, file, facts }) {
    const always = runsAnyCommand(facts) ? undefined : inNoSource;
    const fromIncludes = doubtsFromIncludes(file, facts);
    const running = rulesOf(tree).filter(({ children }) =>
      children.some((line) => lastCommandIn(makeText(line), facts) !== 'none'),
    );
    /** What the last command leaves in doubt: while make reads, and in each recipe. */
    const doubts = new Map<Rule | undefined, Obstacle | undefined>();
    return {
      statement(node, { rule, text, positionOf }) {
        if (rule && !doubts.has(rule))
          doubts.set(rule, running.some((other) => other !== rule) ? forgotten : undefined);
        const after = (source: string): Obstacle | undefined => {
          const last = lastCommandIn(source, facts);
          return last === 'none' ? doubts.get(rule) : last === 'scoped' ? forgotten : undefined;
        };
        const isNow = !isDeferred(node);
        const [read] = readsOf(text, name);
        if (read) {
          // Inside a function call, a command may stand before it in the same scope.
          const around = referencesIn(text).find(({ end }) => end > read.start)?.start ?? read.start;
          const follows = lastCommandIn(text.slice(around + 2, read.start), facts) !== 'none';
          const doubt = always ?? (isNow && !follows ? after(text.slice(0, around)) : undefined);
          const start = text.indexOf(name, read.start);
          const position = positionOf({ start, end: start + name.length });
          if (doubt && !isVersionTested(file, position))
            report(file, 'inexact-lowering', { position }, name, ...doubt);
        }
        const assigns = node.type === 'assignment' && node.operator === '!=';
        if (isNow) doubts.set(rule, fromIncludes.get(node) ?? (assigns ? undefined : after(text)));
      },
    };
  },
});
