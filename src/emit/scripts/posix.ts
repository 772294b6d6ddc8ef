import { defaultFlags, flagChoices, recipesStartShell, shellChoices } from '../../analysis/shell/shells.js';
import { branchLines } from '../../script/branches.js';
import { continuesInWord } from '../../script/continuations.js';
import { edited } from '../../script/edits.js';
import { ifLenient } from '../../script/flags.js';
import { byteLength } from '../../syntax/encoding.js';
import { shellLoader } from '../../syntax/shell/interpreters.js';
import { mark, type Marked } from '../../syntax/marked.js';
import { catsAsPrintf } from './cat.js';
import { argumentLimit, printCommand, printLines, stage } from './echo.js';
import { reportTooLarge } from './general.js';
import { closedHeredocs, protectHeredocs, shieldSubstitutions } from './heredocs.js';
import type { Job } from './job.js';
import { toSource } from '../quote.js';

// A script for a make with no functions: printf gives its text, and the helpers of runtime/posix.mk do the rest.

/** A script gets a shell of its own: BSD make tests every line under `-j`, which turns `set -e` off, and it does not read SHELL. */
function ownShell({ script, context: { facts, target } }: Job): Marked | undefined {
  if (script.kind === 'line' && !recipesStartShell(facts, target)) return undefined;
  const shell = mark(shellChoices(facts).length ? '$(SHELL)' : '$(mkpp.ownShell)');
  const flags = flagChoices(facts).length ? '$(.SHELLFLAGS)' : defaultFlags(facts);
  return `${shell} ${ifLenient(script, '-c', flags)}`;
}

/** Whether the script must print itself. Where only make can tell, the echo is left to it. */
const echoesItself = ({ script: { flags }, context: { facts } }: Job): boolean =>
  !flags.literal.includes('@') && !flags.computed && !facts.special.has('.SILENT');

/**
 * The printf stands outside the `$(…)`: make takes even the shell's for a reference and joins the lines inside
 * it, which 3.81 does with an overlapping copy.
 */
function inLine(job: Job, command: Marked, text: Marked): Marked {
  const echo = echoesItself(job) ? `${mark('$(mkpp.isLoud)')} && mkpp_lines; ` : '';
  const lines = printCommand + printLines(branchLines(text), job.context.target);
  return `mkpp_lines() { ${lines}; \\\n}; ${echo}${command} "${job.script.errexit ? 'set -e; ' : ''}$(mkpp_lines)"`;
}

/** The lines that write a large script to a file, and the command that runs it. */
function staged(job: Job, command: Marked | undefined, text: Marked): string[] {
  const { script, context } = job;
  const path = mark('$(mkpp.textFile)');
  const body = (script.errexit ? 'set -e; ' : '') + text;
  const fits = byteLength(body) < argumentLimit;
  const loader = script.interpreter ? script.interpreter.loader : shellLoader;
  let run = command ? `${command} "$(cat ${path})"` : `. ${path}`;
  if (command && !fits && loader) run = `MKPP_SCRIPT=${path} ${command} '${loader}'`;
  else if (command && !fits) reportTooLarge(job);
  // In a subshell, the command's own `trap`, `exec` or `exit` cannot skip the removal.
  const last = toSource(`${mark('$(mkpp.removeFolder)')} ( ${run} )`);
  return ['$(mkpp.makeFolder)', ...stage(body, path, context.target), last];
}

function commandsFor(job: Job): { commands: string[]; printsItself: boolean } {
  const { script, context } = job;
  if (job.join)
    return { commands: [toSource(job.join(edited(script.value, script.edits)))], printsItself: false };
  const command = script.interpreter?.command ?? ownShell(job);
  const mayStay = !command && !job.large && !continuesInWord(script);
  const printfs = mayStay ? catsAsPrintf(job) : undefined;
  const whole = edited(script.value, [...script.edits, ...(printfs ?? protectHeredocs(script, context))]);
  const text = script.syntax ? shieldSubstitutions(whole, context.target) : whole;
  if (mayStay && (printfs ?? !closedHeredocs(script).length))
    return { commands: [toSource(text)], printsItself: false };
  // An argument that starts with `-` would be read as an option.
  const body = command && text.startsWith('-') ? ` ${text}` : text;
  if (job.large) return { commands: staged(job, command, body), printsItself: false };
  return { commands: [toSource(inLine(job, command ?? 'eval', body))], printsItself: echoesItself(job) };
}

/** Make source for the recipe lines that run a script. */
export function spellForPosix(job: Job): string[] {
  const { flags, recursion } = job.script;
  const forced = flags.literal.includes('+') || recursion === 'always';
  const { commands, printsItself } = commandsFor(job);
  return commands.map((source, index) => {
    const own = (printsItself ? '@' : '') + flags.literal + flags.computed;
    const skips = source.includes('$(mkpp.MAKE)') && !forced && recursion === undefined;
    return [
      index === commands.length - 1 ? own : forced ? '@+' : '@',
      skips ? '$(mkpp.skipDryRun) ' : '',
      source.includes('$(mkpp.POUND)') ? '$(mkpp.setPound) ' : '',
      source,
    ].join('');
  });
}
