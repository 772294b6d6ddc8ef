import { report } from '../report/report.js';
import { requireVersion } from '../report/state.js';
import { edited } from '../script/edits.js';
import type { Script } from '../script/types.js';
import { shellLoader } from '../syntax/interpreters.js';
import { mark, type Template } from '../syntax/template.js';
import { since } from '../versions.js';
import { catsAsPrintf, isOnlyCat } from './cat.js';
import { argumentLimit } from './echo.js';
import { protectHeredocs } from './heredocs.js';
import type { Job } from './job.js';
import { commandAlone, withLists } from './lists.js';
import { linesOf, stacked } from './pieces.js';
import { asArgument, toArgument, toSource } from './quote.js';

// A script for GNU make: one call of a helper in runtime/script.mk, with a line for each of its lines.

/** The `@`, `-` and `+`, and the `+` that stands for a `$(MAKE)` which make cannot see. */
export function literalPrefix({ script: { flags, recursion }, context }: Job): string {
  if (flags.literal.includes('+') || !recursion) return flags.literal;
  return flags.literal + (recursion === 'always' && !context.canned ? '+' : '$(mkpp.plus)');
}

/** Past this, mkpp.cat starts the program after all. */
const shortDocument = 4000;

const usesFile = ({ script, text, strategyOf }: Job): boolean =>
  text === 'file' || script.lists.some((list) => strategyOf(list) === 'file');

/** The helper that takes the text to the shell. */
function carrierOf({ script, text, large, alwaysFile }: Job): string {
  if (script.lists.length) return alwaysFile ? 'mkpp.filedWithLists' : 'mkpp.listed';
  if (alwaysFile || large) return 'mkpp.filed';
  return text === 'file' ? 'mkpp.ifLarge' : 'mkpp.inline';
}

/** Whether the script, as one argument, may be over the system's limit. */
const outgrowsArgument = ({ value, borrowedBytes, lists }: Script): boolean =>
  Buffer.byteLength(value) + borrowedBytes >= argumentLimit || lists.some(({ use }) => use === 'loop');

export function reportTooLarge({ script, context }: Job): void {
  const why = 'the system limits the one argument that holds a script to 128 KiB';
  report(
    context.file,
    'text-too-large',
    script,
    why,
    'give it to the command on standard input, with #@heredoc',
  );
}

/** The command that runs the script, and the helpers by which the text reaches it. */
function routeOf(job: Job): string {
  const { script } = job;
  const ownShell = script.needsSh ? `exec ${mark('$(SHELL)')} ${mark('$(.SHELLFLAGS)')}` : undefined;
  const command = script.kind === 'oneshell' ? ownShell : script.interpreter?.command;
  let runner: Template = command ?? (script.errexit ? 'set -e; eval' : 'eval');
  let carrier = carrierOf(job);
  if (script.interpreter && outgrowsArgument(script)) {
    const loader =
      script.interpreter.loader ?? (script.syntax && script.lists.length ? shellLoader : undefined);
    if (loader) [runner, carrier] = [`${runner} '${loader}'`, 'mkpp.loaded'];
    else reportTooLarge(job);
  }
  if (carrier === 'mkpp.inline') return `${toArgument(runner)},${carrier}`;
  return `${toArgument(runner)},${carrier} ${usesFile(job) ? 'mkpp.byFile' : 'mkpp.byShell'}`;
}

function textOf(job: Job, isCat: boolean): Template {
  const { script } = job;
  const edits = [...script.edits, ...protectHeredocs(script, job.context, isCat)];
  const text = edited(script.value, withLists(job, edits));
  // An argument that starts with `-` would be read as an option; a blank line before it would shift the others.
  return script.interpreter && text.startsWith('-') ? ` ${text}` : text;
}

function spellCall(job: Job, prefix: string): string {
  const { script, context, first } = job;
  const batches = commandAlone(job);
  if (batches !== undefined) {
    // Under .IGNORE every batch must run, as after a `-`.
    const ignores =
      !prefix.includes('-') &&
      script.lists.some((list) => list.use === 'batches' && list.failure === 'carries-on');
    return `$(call mkpp.runBatches,${ignores ? '-' : ''}${prefix},${batches})`;
  }

  const head = `${prefix},${routeOf(job)},`;
  const isCat = script.value.length < shortDocument && isOnlyCat(script);
  const lines = linesOf(textOf(job, isCat), isCat);
  if (script.kind === 'oneshell') return `$(call mkpp.runRecipe,${head}${stacked(lines)})`;
  if (context.canned) return `$(call mkpp.runCanned,${head}${stacked(lines)})`;
  const early = first && !script.conditionals.length ? lines.slice(0, -1) : [];
  return `$(call mkpp.runScript,${head}${stacked(early)},${stacked(lines.slice(early.length))})`;
}

/** Make source for the recipe line that runs a script. */
export function spellForGnu(job: Job): string {
  const { script, context } = job;
  const literal = literalPrefix(job);
  if (usesFile(job)) requireVersion(context.file, since('file-write'));
  // Nothing echoes a silent line, so there a plain printf says all that there is to say.
  const mayPrint = literal.includes('@') && carrierOf(job) === 'mkpp.inline';
  const printfs = mayPrint ? catsAsPrintf(script, context.target) : undefined;
  if (printfs)
    return literal + script.flags.computed + toSource(edited(script.value, [...script.edits, ...printfs]));
  // Under -t, make expands only a recipe in which it can see a `+`.
  return (literal.includes('+') ? '+' : '') + spellCall(job, literal + asArgument(script.flags.computed));
}
