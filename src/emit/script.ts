import { isLeftToMake, recipesStartShell } from '../analysis/shells.js';
import { report } from '../report/report.js';
import { resetBranches, takeBranch } from '../script/branches.js';
import { edited, replacing } from '../script/edits.js';
import type { ListUse, Request, Script } from '../script/types.js';
import { command } from '../syntax/build.js';
import { mapTemplate, mark, trim, type Template } from '../syntax/template.js';
import type { RecipeLine } from '../syntax/tree.js';
import { isPosix } from '../versions.js';
import type { Choice } from './choose.js';
import { argumentLimit, weight } from './echo.js';
import { catsAsPrintf, closedHeredocs, protectHeredocs } from './heredocs.js';
import type { Job } from './job.js';
import { plainBatches, spellList } from './lists.js';
import { spellOneShell } from './oneshell.js';
import { escapeDollars, hideMake, toSource } from './quote.js';
import { runText, type Carrier } from './run.js';

/** The strategies chosen for one script. */
export interface Plan {
  text: Choice['strategy'];
  large: boolean;
  of: (request: Request) => Choice['strategy'];
}

function carrierOf({ script, context }: Job, plan: Plan): Carrier {
  const loop = script.lists.find(({ use }) => use === 'loop');
  if (plan.text === 'file' || (loop && script.kind === 'line' && plan.of(loop) === 'file')) return 'file';
  const joined = isLeftToMake(context.oneShell);
  if (loop && joined) return 'file';
  if (script.borrowedBytes > argumentLimit || (joined && weight(script.value) > argumentLimit)) {
    const why = joined
      ? 'under .ONESHELL the recipe is one argument'
      : 'a text variable must fit in one recipe line';
    report(
      context.file,
      'text-too-large',
      script,
      why,
      'declare #@make-version 4.0, and leave the strategy to mkpp',
    );
  }
  return loop || (plan.large && !joined) ? 'staged' : 'line';
}

/** Innermost first, so that an outer command is copied with its inner lists already dealt with. */
function spellLists(job: Job, plan: Plan, staged: boolean): void {
  const extent = (list: ListUse): number =>
    list.use === 'batches' ? list.command.end - list.command.start : 0;
  for (const list of job.script.lists.toSorted((a, b) => extent(a) - extent(b))) {
    spellList(job, list, plan.of(list), staged);
  }
}

/** Make source for the command, without its prefix characters. */
function spellCommand(job: Job, plan: Plan): string {
  const { script, context } = job;
  const carrier = carrierOf(job, plan);
  const mayStay =
    script.kind === 'line' && carrier === 'line' && !recipesStartShell(context.facts, context.target);
  const hasHeredocs = closedHeredocs(script).length > 0;
  const printfs = mayStay && hasHeredocs && !script.lists.length ? catsAsPrintf(job) : undefined;
  for (const edit of printfs ?? protectHeredocs(job)) job.edits.push(edit);
  spellLists(job, plan, carrier === 'staged');

  const stays = mayStay && (!hasHeredocs || printfs !== undefined);
  // A comment would swallow the `)` below.
  if (stays && job.scratch.length)
    job.edits.push(...(script.syntax?.comments ?? []).map((span) => replacing(span, '')));
  const text = edited(script.value, job.edits);
  const run = stays ? text : runText(job, text, carrier);
  if (!job.scratch.length) return toSource(run);
  // In a subshell, the command's own `trap`, `exec` or `exit` cannot skip the removal.
  const files = isPosix(context.target)
    ? '$(mkpp.removeDir)'
    : `$(call mkpp.remove,${toSource(job.scratch.join(' '))})`;
  return toSource(`${mark(files)} ( ${run} )`);
}

/** What make echoes in place of a command that it reads from a scratch file: the source's first line. */
function labelOf({ value, kind, origins }: Script): string {
  const [first = '', ...more] = value.slice(origins[0]?.offset).split('\n');
  const line: Template = trim(first.replace(/\\+$/, ''));
  const label = mapTemplate(line, escapeDollars, (source) =>
    source === '$@' ? source : escapeDollars(source),
  );
  return `# ${label}${kind === 'script' && more.length ? ' ...' : ''}`;
}

/** The conditionals, each followed by a line that notes its branch and expands to nothing. */
function noteBranches({ conditionals, prefix }: Script): RecipeLine[] {
  let branch = 0;
  return conditionals.flatMap((line) =>
    line.keyword === 'endif' ? [line] : [line, command(takeBranch(++branch), prefix)],
  );
}

/** Sets what POSIX make needs before the command; each is explained beside its helper. */
function posixPreamble(source: string, job: Job): string {
  const skips = source.includes('$(mkpp.MAKE)') && !job.forced && job.script.recursion === undefined;
  return (skips ? '$(mkpp.skipDryRun) ' : '') + (source.includes('$(mkpp.POUND)') ? '$(mkpp.setPound) ' : '');
}

/** The written-out prefix characters, and the `+` that stands for a `$(MAKE)` which make cannot see. */
function ownFlags({ script: { flags, recursion }, forced }: Job): string {
  if (flags.literal.includes('+')) return flags.literal;
  return flags.literal + (recursion === 'jobserver' ? '$(mkpp.jobserver)' : forced);
}

function spellLines(job: Job, plan: Plan): string[] {
  const { script, context } = job;
  if (script.kind === 'oneshell') return [spellOneShell(job)];
  const { literal, computed } = script.flags;
  const [list] = script.lists;
  const batches = list && plan.of(list) === 'foreach' && plan.text !== 'file' ? plainBatches(job) : undefined;
  if (batches) return batches.map((line) => ownFlags(job) + line);

  const source = spellCommand(job, plan);
  if (isPosix(context.target)) {
    const setup = job.setup.map((line) => line.replace(/^@\+?/, (flags) => flags + posixPreamble(line, job)));
    return [...setup, literal + computed + posixPreamble(source, job) + source];
  }
  const flags = ownFlags(job) + computed;
  const isHidden =
    job.setup.length + job.defines.length > 0 && !literal.includes('@') && context.oneShell === 'no';
  const last = isHidden ? [computed + labelOf(script), `@${flags}${source}`] : [flags + source];
  return [...job.setup, ...last].map(hideMake);
}

/** The recipe lines that do what the script means. */
export function spellScript(job: Job, plan: Plan): RecipeLine[] {
  const { script, context } = job;
  const lines = spellLines(job, plan);
  if (script.needsSh && !isPosix(context.target)) lines.push('$(mkpp.useSh)');
  const commands = lines.map((line) => command(line, script.prefix));
  const result = script.conditionals.length
    ? [command(resetBranches, script.prefix), ...noteBranches(script), ...commands]
    : commands;
  // Under .ONESHELL make reads the prefix characters of the recipe's first line alone.
  const [first] = result;
  if (
    isLeftToMake(context.oneShell) &&
    result.length > 1 &&
    first?.type === 'command' &&
    first.value.startsWith('$')
  ) {
    // No branch has been noted yet on that line.
    first.value = ownFlags(job) + (script.conditionals.length ? '' : script.flags.computed) + first.value;
  }
  return [...script.comments, ...result];
}
