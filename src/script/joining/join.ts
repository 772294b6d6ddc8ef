import { mayBeBlank } from '../../analysis/variables/plain-values.js';
import { bringsPrefix } from '../../analysis/recipes/prefixes.js';
import {
  getsLinesUnstripped,
  onlyPosixShells,
  recipesStartShell,
  shellOf,
} from '../../analysis/shell/shells.js';
import { isContinued } from '../../syntax/lines.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { mark, referencesOf, type Template } from '../../syntax/template.js';
import type { Rule } from '../../syntax/tree.js';
import { isPosix } from '../../versions.js';
import type { Context } from '../context.js';
import { continuesInWord } from '../continuations.js';
import { edited } from '../edits.js';
import { ifLenient, isAssumedName } from '../flags.js';
import type { Script } from '../types.js';
import { doubtAbout } from './doubts.js';
import { withExits } from './exits.js';
import { joinLines } from './lines.js';

// A joined script is one recipe line, with `; \` between its commands, as a person would write it.

/** A later line of a .ONESHELL recipe without the `@`, `-` and `+` that make would take off; undefined if unsure. */
function withoutPrefix(line: Template, context: Context): Template | undefined {
  const { variables } = context.facts;
  const [, indent = '', source, rest = ''] = /^([ \t]*)[ \t@+-]*(?:\0([^\0]*)\0)?([^]*)/.exec(line) ?? [];
  if (source === undefined) return indent + rest;
  const brings = isAssumedName(source, rest, context) ? 'never' : bringsPrefix(variables, source);
  const isBlank = brings === 'only' || mayBeBlank(source, context.body, context.facts);
  const after = isBlank ? withoutPrefix(rest, context) : rest;
  if (brings === 'maybe' || (isBlank && after !== rest)) return undefined;
  if (brings === 'never') return indent + mark(source) + rest;
  const isOnlyAt = !variables.find(source, ({ text }) => /[+-]/.test(text)) && !/[+,-]/.test(source);
  return isOnlyAt ? indent + mark(`$(subst @,,${source})`) + rest : undefined;
}

/** The text of a .ONESHELL recipe as a POSIX shell gets it. */
function stripped(text: Template, context: Context): Template | undefined {
  if (getsLinesUnstripped(context.facts)) return text;
  const lines = text
    .split('\n')
    .map((line, index, all) =>
      index && !isContinued(all[index - 1] ?? '') ? withoutPrefix(line, context) : line,
    );
  return lines.includes(undefined) ? undefined : lines.join('\n');
}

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

/** Joins the text of a script, to which the emitter may have added. */
export type Joiner = (text: Template) => Template;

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

  const read = (text: Template): Template | undefined =>
    script.kind === 'oneshell' ? stripped(text, context) : text;
  const text = read(written);
  if (text === undefined) return 'a value may start a line with @, - or +';
  const doubt = doubtAbout(text, scanShell(text), context);
  if (doubt) return doubt;
  const isStrict = facts.special.has('.POSIX');
  if (isPosix(target) && (script.errexit || (isStrict && !lenience))) {
    const exiting = withExits(text);
    if (exiting === undefined) return 'BSD make turns set -e off under -j';
    // Every line starts so under .POSIX, for the sake of GNU make 3.81.
    return () => (isStrict ? 'set -e; ' : '') + joinLines(exiting);
  }
  return (full) => {
    const joined = joinLines(read(full) ?? full);
    if (!script.errexit) return lenience + joined;
    return canned ? `( set -e; ${joined} )` : `set -e; ${joined}`;
  };
}
