import { mayLackPrintf } from '../analysis/shell/shells.js';
import { requireVersion } from '../report/state.js';
import type { Context } from '../script/context.js';
import { continuesInWord } from '../script/continuations.js';
import { edited, replacing } from '../script/edits.js';
import type { Edit, Script } from '../script/types.js';
import { mark, type Template } from '../syntax/template.js';
import { since } from '../versions.js';
import { catsAsPrintf } from './cat.js';
import { inGeneralForm } from './general.js';
import type { Job } from './job.js';
import { commandAlone, withListFiles, withLists } from './lists.js';
import { callWith, toSource } from './quote.js';

// The recipe line that runs a script on GNU make: its prefix, its command, and what carries a command of any size.

/** The `@`, `-` and `+`, and the `+` that stands for a `$(MAKE)` which make cannot see. */
export function literalPrefix({ script: { flags, recursion }, context }: Job): string {
  if (flags.literal.includes('+') || !recursion) return flags.literal;
  return flags.literal + (recursion === 'always' && !context.canned ? '+' : '$(mkpp.safePlus)');
}

/** What stands for `.SILENT`, which a line that prints itself cannot leave to make. */
function silenceOf({ facts }: Context): string {
  const rules = [...facts.special].flatMap(([name, found]) => (name.endsWith('.SILENT') ? found : []));
  if (!rules.length) return '';
  const coversAll = rules.every(({ rule }) => rule.targets === '.SILENT' && !rule.prerequisites);
  return coversAll && rules.some(({ conditional }) => !conditional) ? '@' : '$(mkpp.silence)';
}

/** A comment at the end would hide what is written after the command. */
const withoutComments = ({ syntax }: Script): Edit[] =>
  (syntax?.comments ?? []).map((span) => replacing(span, ''));

/** The script as commands that make can run and echo as they are, if it has such a form. */
function plainFormOf(job: Job): Template | undefined {
  const { script, context, join, large } = job;
  const { value, edits, syntax } = script;
  if (join) return join(edited(value, withLists(job, edits)));
  if (script.kind !== 'line' || script.borrowedBytes || !syntax || continuesInWord(script)) return undefined;
  if (!syntax.heredocs.length) return edited(value, withLists(job, [...edits, ...withoutComments(script)]));
  const printfs =
    large || script.lists.length || mayLackPrintf(context.facts) ? undefined : catsAsPrintf(job);
  return printfs && edited(value, [...edits, ...printfs]);
}

/** The call that takes a command through a scratch file, if its size may need that. */
function carried(job: Job, prefix: string, command: Template): string | undefined {
  const { script, byFile, alwaysFile, large } = job;
  const call = (helper: string, ...more: string[]): string =>
    toSource(callWith(helper, mark(prefix), command, ...more));
  if (alwaysFile || large) return call('mkpp.viaFile', byFile ? 'mkpp.writeFile' : 'mkpp.writeText');
  if (script.lists.length) return call(byFile ? 'mkpp.fileIfLong' : 'mkpp.anyLength');
  return byFile ? call('mkpp.anySize') : undefined;
}

/** Make source for the recipe line that runs a script. */
export function spellForGnu(job: Job): string {
  const { script, context } = job;
  const { computed, again = computed } = script.flags;
  if (job.byFile) requireVersion(context.file, since('file-write'));
  const literal = literalPrefix(job);
  const silence = literal.includes('@') ? '@' : silenceOf(context);
  const given = literal + computed;
  const withSilence = literal.includes('@') ? given : silence + given;
  // Under -t, make expands only a recipe in which it can see a `+`.
  const plus = literal.includes('+') ? '+' : '';
  const guarded = (call: string): string => plus + (context.canned ? `$(call mkpp.inRecipe,${call})` : call);

  const batches = commandAlone(job, withSilence);
  if (batches) return guarded(batches);
  const plain = plainFormOf(job);
  const echoesItself = plain === undefined && !context.canned && silence !== '@';
  const command = withListFiles(job, plain ?? inGeneralForm(job, echoesItself ? silence + again : undefined));
  const prefix = echoesItself ? `@${given}` : given;
  const call = carried(job, echoesItself ? prefix : withSilence, command);
  return call ? guarded(call) : prefix + toSource(command);
}
