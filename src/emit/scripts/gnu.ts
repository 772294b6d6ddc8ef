import type { Context } from '../../script/context.js';
import { continuesInWord } from '../../script/continuations.js';
import { edited, replacing } from '../../script/edits.js';
import type { Edit, Script } from '../../script/types.js';
import type { Marked } from '../../syntax/marked.js';
import { commandAlone } from './batches.js';
import { catsAsPrintf } from './cat.js';
import { inGeneralForm, outgrowsPrintf } from './general.js';
import type { Job } from './job.js';
import { withListFiles, withLists } from './lists.js';
import { callWith, toSource } from '../quote.js';
import { prepareScratch, scratchCall } from './scratch.js';
import { silentRules } from '../../analysis/source-facts.js';

// The recipe line that runs a script on GNU make: its prefix, its command, and what carries a command of any size.

/** The `@`, `-` and `+` that are written out, and make text for the `+` that stands for a `$(MAKE)` which make cannot see. */
export function prefixParts({ script: { flags, recursion }, context }: Job): [string, string] {
  if (flags.literal.includes('+') || !recursion) return [flags.literal, ''];
  return recursion === 'always' && !context.canned
    ? [`${flags.literal}+`, '']
    : [flags.literal, '$(mkpp.safePlus)'];
}

/** What stands for `.SILENT`, which a line that prints itself cannot leave to make. */
function silenceOf({ facts }: Context): string {
  const rules = silentRules(facts);
  if (!rules.length) return '';
  const coversAll = rules.every(({ rule }) => rule.targets === '.SILENT' && !rule.prerequisites);
  return coversAll && rules.some(({ conditional }) => !conditional) ? '@' : '$(mkpp.silence)';
}

/** A comment at the end would hide what is written after the command. */
const withoutComments = ({ syntax }: Script): Edit[] =>
  (syntax?.comments ?? []).map((span) => replacing(span, ''));

/** The script as commands that make can run and echo as they are, if it has such a form. */
function plainFormOf(job: Job): Marked | undefined {
  const { script, join } = job;
  const { value, edits, syntax } = script;
  if (join) return join(edited(value, withLists(job, edits)));
  if (script.kind !== 'line' || script.borrowedBytes || !syntax || continuesInWord(script)) return undefined;
  if (!syntax.heredocs.length) return edited(value, withLists(job, [...edits, ...withoutComments(script)]));
  const printfs = outgrowsPrintf(job) ? undefined : catsAsPrintf(job);
  return printfs && edited(value, [...edits, ...printfs]);
}

/** Whether only make can tell that the command fits on a command line. */
const mayBeLarge = ({ script, large, textByFile }: Job): boolean =>
  large || textByFile || script.lists.some(({ use }) => use !== 'file');

/** Make source for the recipe line that runs a script. */
export function spellForGnu(job: Job): string {
  const { script, context } = job;
  const { computed, again = computed } = script.flags;
  const [literal, safePlus] = prefixParts(job);
  const silence = literal.includes('@') ? '' : silenceOf(context);
  const alone = commandAlone(job, { literal, computed: safePlus + computed, silence });
  if (alone?.mayUseFile) prepareScratch(job);
  if (alone) return alone.line;

  const plain = plainFormOf(job);
  const echoesItself = plain === undefined && !context.canned && !literal.includes('@') && silence !== '@';
  const prefix = (echoesItself ? '@' : '') + literal + safePlus;
  const inner = plain ?? inGeneralForm(job, echoesItself ? silence + again : undefined);
  let command = withListFiles(job, inner, literal + safePlus + again);
  // The helper is told the prefix, since it must echo the file or skip the line as make would.
  const told = prefix + again + (echoesItself ? '' : silence);
  if (job.alwaysFile && !script.lists.some(({ use }) => use === 'file'))
    command = scratchCall(job, 'mkpp.fileAlways', command, told);
  else if (mayBeLarge(job)) command = scratchCall(job, 'mkpp.fileIfLarge', command, told);
  if (context.canned && command !== inner) command = callWith('mkpp.inRecipe', command);
  return prefix + computed + toSource(command);
}
