import { report } from '../../report/report.js';
import { hasBranches } from '../branches.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { asCall, asReference } from '../../syntax/expressions/search.js';
import { trim, trimEnd } from '../../syntax/blanks.js';
import type { Pragma } from '../../syntax/tree.js';
import { actsOnShell } from '../../analysis/recipes/known-commands.js';
import { expansionsOf } from '../../analysis/variables/expansions.js';
import type { Facts } from '../../analysis/source-facts.js';
import { holdsCommand, startsCommand } from './batched.js';

import { writtenIn, type Holder, type ListSite } from './sites.js';
import type { Obstacle } from '../../report/lowering.js';

// What would make a command go wrong if its list were taken out of it.

const writeCommandOut = 'write the command in the recipe, with the list among its arguments';
const runOnce = 'pass the list in a file with #@chunk as-file';

/** `$(foreach f,$(L),$(call RECIPE,$f))`, where RECIPE is a `define` of several lines or a newline. */
const makesLines = ({ through }: ListSite, facts: Facts): boolean =>
  through !== undefined && facts.variables.showsLines(through);

/** Whether make already runs this list as one short recipe line after another. */
export const isSplitAlready = (
  { script, command, place }: Holder,
  site: ListSite,
  { facts }: Context,
): boolean =>
  script.kind === 'line' &&
  place.pipeline.start === 0 &&
  place.pipeline.commands.length === 1 &&
  site.start === command.start &&
  site.end === trimEnd(script.value).length &&
  makesLines(site, facts);

/** What holds for a list in any use. */
function scriptObstacle({ script, place, landmarks }: Holder, site: ListSite): Obstacle | undefined {
  if (script.interpreter && !script.interpreter.loader) {
    return [
      'the script may run where it cannot read a scratch file',
      'use plain #@multiline, or a shell by its bare name',
    ];
  }
  if (landmarks.firstEval < site.start) {
    return [
      'it is expanded before the $(eval …) above it',
      'move the $(eval …) to a recipe line above this script',
    ];
  }
  if (place.background && landmarks.lastWait <= site.end) {
    return ['its command runs in the background, and would outlive its scratch file', 'add `wait` after it'];
  }
  return undefined;
}

/** Whether the `$(Q)` before a `$(foreach …)` leaves the shell at the start of a command. */
function leadEnds(holder: Holder, { variables }: Facts): boolean {
  const { command } = holder;
  if (command.kind !== 'simple' || !command.lead) return true;
  const isGlued = command.lead.end === command.start;
  return expansionsOf(variables, writtenIn(holder, command.lead), []).every(
    (text) => /^[@+\s-]*$|(;|&&)$/.test(trim(text)) || (isGlued && !!asReference(trim(text))),
  );
}

/** What holds for a list whose words go to the shell. */
function wordObstacle(holder: Holder, site: ListSite, { facts }: Context): Obstacle | undefined {
  const { command, script } = holder;
  if (!site.isArgument) return ['it is not among the arguments of a command', `make it one, or ${runOnce}`];
  if (site.obstacle) {
    const isCanned = asCall(site.parts.words, 'call') && startsCommand(holder, site, facts.variables);
    return isCanned ? [site.obstacle[0], writeCommandOut] : site.obstacle;
  }
  if (!leadEnds(holder, facts)) {
    return [
      'the reference before it would be part of the first command alone',
      'move that reference into the loop',
    ];
  }
  const isQuoted = site.uses[0]?.quote !== 'none';
  if (!isQuoted && (site.joined.before || site.joined.after)) {
    return [
      'text is joined to its first or last word',
      'put a space there, or use $(addprefix …) or $(addsuffix …)',
    ];
  }
  if (command.kind === 'for')
    return isQuoted ? ['in quotes it is one word to the loop', 'remove the quotes'] : undefined;
  const name = writtenIn(holder, command.words[0] ?? command);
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
export function checkSite(
  holder: Holder,
  site: ListSite,
  { pragma, asFile }: { pragma: Pragma; asFile: boolean },
  context: Context,
): boolean {
  if (holdsCommand(holder, site, context.facts.variables)) {
    const why = 'it holds the command itself, so each later batch would run one of its words';
    report(context.file, 'unbatchable-list', pragma, why, `${writeCommandOut}, and name only the list`);
    return false;
  }
  const obstacle = scriptObstacle(holder, site) ?? (asFile ? undefined : wordObstacle(holder, site, context));
  if (obstacle) report(context.file, 'unbatchable-list', placeOf(holder.script, site), ...obstacle);
  return !obstacle;
}
