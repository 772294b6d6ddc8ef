import { clearBranches, takeBranch } from '../../script/branches.js';
import { command } from '../../syntax/build.js';
import type { RecipeLine } from '../../syntax/tree.js';
import { isPosix } from '../../versions.js';
import { prefixParts, spellForGnu } from './gnu.js';
import type { Job } from './job.js';
import { spellForPosix } from './posix.js';
import { hideMake } from '../quote.js';
import { firstStageEdits } from '../restage.js';

/** The conditionals, each followed by a line that notes its branch and runs nothing. */
function noteBranches(job: Job): RecipeLine[] {
  const { conditionals, openings, prefix } = job.script;
  let branch = 0;
  return conditionals.flatMap((line) => {
    if (line.keyword === 'endif') return [line];
    branch++;
    // Under .ONESHELL make reads the prefix characters of the recipe's first line alone.
    const opening = openings.find((first) => first.branch === branch || first.branch === 0);
    const flags = job.context.oneShell === 'no' ? '' : `@${opening?.flags ?? ''}${prefixParts(job).join('')}`;
    return [line, command(flags + takeBranch(branch), prefix)];
  });
}

/** The recipe lines that do what the script means. */
export function spellScript(job: Job): RecipeLine[] {
  const { script, context } = job;
  const posix = isPosix(context.target);
  if (context.stages > 1) script.edits.push(...firstStageEdits(job));
  const lines = posix ? spellForPosix(job) : [hideMake(spellForGnu(job))];
  // These expand to nothing, once the script has been expanded.
  const ending = [
    script.conditionals.length ? clearBranches : '',
    script.needsSh && !posix && !job.join ? '$(mkpp.enterSh)' : '',
  ].join('');
  const commands = lines.map((line, index) =>
    command(line + (index === lines.length - 1 ? ending : ''), script.prefix),
  );
  return [...script.comments, ...noteBranches(job), ...commands];
}
