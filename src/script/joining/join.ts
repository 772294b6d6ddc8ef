import { escapesScrutiny, usesIn } from '../../analysis/variables/plain-values.js';
import { onlyPosixShells, recipesStartShell, shellOf } from '../../analysis/shell/shells.js';
import { asCall, plainName } from '../../syntax/expressions/search.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { ShellSyntax } from '../../syntax/shell/types.js';
import { referencesOf, type Marked } from '../../syntax/marked.js';
import type { Rule } from '../../syntax/tree.js';
import { isPosix } from '../../versions.js';
import type { Context } from '../context.js';
import { continuesInWord } from '../continuations.js';
import { edited } from '../edits.js';
import { ifLenient } from '../flags.js';
import type { Script } from '../types.js';
import { doubtAbout, givesFileNames } from './doubts.js';
import { withExits } from './exits.js';
import { checkIncludedValues } from './included-values.js';
import { joinLines } from './lines.js';
import { asShellGetsIt } from './oneshell.js';

// A joined script is one recipe line, with `; \` between its commands, as a person would write it.

/** What rules a script out before its text is looked at. */
function obstacleTo(script: Script, rule: Rule, { facts, target }: Context): string | undefined {
  if (script.interpreter) return 'it is the argument of a command';
  if (
    script.kind === 'oneshell'
      ? !onlyPosixShells(facts)
      : !script.syntax || shellOf(facts, rule) === 'foreign'
  )
    return 'its SHELL may be no POSIX shell';
  if (recipesStartShell(facts, target)) return 'BSD make would not run it in the SHELL that is set';
  if (script.conditionals.length) return 'a make conditional stands between its lines';
  return script.borrowedBytes ? 'it uses a text variable' : undefined;
}

/** The references outside quotes, apart from what is left of a `$(Q)`, and a `$@` that the rule spells out. */
function bareValuesIn(syntax: ShellSyntax, { targets }: Rule): string[] {
  const isShown = (source: string): boolean =>
    asCall(source, 'subst')?.args[0].source === '@' ||
    (/^@[DF]?$/.test(plainName(source) ?? '') && !/[$%#*?[]/.test(targets));
  return usesIn(syntax).flatMap(({ source, quote }) => (quote !== 'none' || isShown(source) ? [] : source));
}

/**
 * A value with a newline would cut the recipe line in two. On Apple's make, which puts the script on one line, a value
 * with a `#` would hide all the later commands. Either way the `}` is lost, so the shell reports a syntax error.
 */
const inBraces = (start: string, commands: Marked): Marked => joinLines(`{ ${start}${commands}\n}`);

/** Joins the text of a script, to which the emitter may have added. */
export type Joiner = (text: Marked) => Marked;

/** How to join a script, or why it cannot be. */
export function joinerFor(script: Script, rule: Rule, context: Context): Joiner | string {
  const { facts, target, canned } = context;
  const obstacle = obstacleTo(script, rule, context);
  if (obstacle) return obstacle;
  const written = edited(script.value, script.edits);
  const lenience = ifLenient(script, 'set +e; ');
  const isOneLine = !script.errexit && !script.syntax?.heredocs.length && !/(?<!\\)\n/.test(written);
  if (
    script.kind === 'script' &&
    isOneLine &&
    !continuesInWord(script) &&
    !referencesOf(written).some(facts.variables.mayBeMultiline)
  )
    return (full) => lenience + joinLines(full);

  const read = (text: Marked): Marked | undefined =>
    script.kind === 'oneshell' ? asShellGetsIt(text, context) : text;
  const text = read(written);
  if (text === undefined) return 'a value may start a line with @, - or +';
  const syntax = scanShell(text);
  const doubt = doubtAbout(text, syntax, rule, context);
  if (doubt) return doubt;
  const bare = bareValuesIn(syntax, rule);
  const needsBraces = text.includes('\n') && bare.some((source) => escapesScrutiny(source, facts));
  const line = (start: string, commands: Marked): Marked =>
    needsBraces ? inBraces(start, commands) : start + joinLines(commands);
  const isStrict = facts.special.has('.POSIX');
  const needsExits = isPosix(target) && (script.errexit || (isStrict && !lenience));
  const exiting = needsExits ? withExits(text, syntax, context) : text;
  if (exiting === undefined) return 'BSD make turns set -e off under -j';
  checkIncludedValues(script, syntax, context);
  // Under .POSIX, GNU make 3.81 lacks the -e. And `|| exit` misses the first command of a value such as `a; b`.
  const setsErrexit = isStrict || !bare.every(givesFileNames);
  if (needsExits) return () => line(setsErrexit ? 'set -e; ' : '', exiting);
  return (full) => {
    const commands = read(full) ?? full;
    if (script.errexit && canned) return `( set -e; ${joinLines(commands)} )`;
    return line(script.errexit ? 'set -e; ' : lenience, commands);
  };
}
