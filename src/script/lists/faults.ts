import { report } from '../../report/report.js';
import { hasBranches } from '../branches.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { splitWords, type Span } from '../../syntax/references.js';
import { asWritten, trimEnd } from '../../syntax/template.js';
import type { Rule } from '../../syntax/tree.js';
import { actsOnShell, changedByBatches, sharedOutput } from '../../analysis/commands.js';
import type { Facts } from '../../analysis/facts.js';
import { holdersIn, type Holder, type Site } from './sites.js';

// What would make a command go wrong if its list were taken out of it.

type Obstacle = [why: string, fix: string];

const runOnce = 'pass the list in a file with #@chunk as-file';

const sourceOf = ({ script }: Holder, { start, end }: Span): string =>
  asWritten(script.value.slice(start, end));

/** `$(foreach f,$(L),$(call RECIPE,$f))`, where RECIPE is a `define` of several lines or a newline. */
const makesLines = ({ through }: Site, facts: Facts): boolean =>
  through !== undefined && facts.variables.find(through, ({ multiline }) => multiline) !== undefined;

/** Whether make already runs this list as one short recipe line after another. */
export const isSplitAlready = ({ script }: Holder, site: Site, { facts }: Context): boolean =>
  script.kind === 'line' &&
  site.start === 0 &&
  site.end === trimEnd(script.value).length &&
  makesLines(site, facts);

/** What holds for a list in any use. */
function scriptObstacle(holder: Holder, site: Site): Obstacle | undefined {
  const { script, place } = holder;
  if (script.interpreter && !script.interpreter.loader) {
    return [
      'the script may run where it cannot read a scratch file',
      'use plain #@multiline, or a shell by its bare name',
    ];
  }
  if (/\0\$[({]eval\s/.test(script.value.slice(0, site.start))) {
    return [
      'it is expanded before the $(eval …) above it',
      'move the $(eval …) to a recipe line above this script',
    ];
  }
  const waits = (): boolean =>
    holdersIn(script).some(
      ({ command: { words, start } }) =>
        start > site.end && words[0] && sourceOf(holder, words[0]) === 'wait',
    );
  if (place.background && !waits()) {
    return ['its command runs in the background, and would outlive its scratch file', 'add `wait` after it'];
  }
  return undefined;
}

/** What holds for a list whose words go to the shell. */
function wordObstacle(holder: Holder, site: Site, { facts }: Context): Obstacle | undefined {
  const { command, script } = holder;
  if (!site.isArgument) return ['it is not among the arguments of a command', `make it one, or ${runOnce}`];
  if (site.obstacle)
    return [site.obstacle, 'end each command of a $(foreach …) with `;`, or name the whole call as the list'];
  const isQuoted = site.uses[0]?.quote !== 'none';
  const isWhole =
    command.words.some(({ start }) => start === site.start) &&
    command.words.some(({ end }) => end === site.end);
  if (!isQuoted && !isWhole) {
    return [
      'text is joined to its first or last word',
      'put a space there, or use $(addprefix …) or $(addsuffix …)',
    ];
  }
  if (command.kind === 'for')
    return isQuoted ? ['in quotes it is one word to the loop', 'remove the quotes'] : undefined;
  const name = sourceOf(holder, command.words[0] ?? command);
  if (actsOnShell(name)) return [`\`${name}\` cannot run once per batch`, runOnce];
  if (hasBranches(script.value.slice(command.start, command.end))) {
    return ['a make conditional cuts through its command', 'write the whole command in each branch'];
  }
  if (makesLines(site, facts)) {
    return ['the function around it makes several lines of each word', 'end each command with `;` instead'];
  }
  return undefined;
}

/** Reports what stands in the way; true if nothing does. */
export function checkSite(holder: Holder, site: Site, asFile: boolean, context: Context): boolean {
  const obstacle = scriptObstacle(holder, site) ?? (asFile ? undefined : wordObstacle(holder, site, context));
  if (obstacle) report(context.file, 'unbatchable-list', placeOf(holder.script, site), ...obstacle);
  return !obstacle;
}

/** Reports a command whose result depends on getting the whole list at once. */
export function checkBatchedCommand(holder: Holder, rule: Rule, { file, facts }: Context): void {
  const words = holder.command.words.map((word) => sourceOf(holder, word));
  const output = sharedOutput(facts.variables, words, splitWords(rule.targets));
  const changed = changedByBatches(facts.variables, words);
  if (output) report(file, 'batched-output', placeOf(holder.script, holder.command), output);
  else if (changed) report(file, 'batch-changes-result', placeOf(holder.script, holder.command), changed);
}
