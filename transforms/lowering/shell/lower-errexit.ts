import type { Plugin } from 'unified';
import { bringsPrefix } from '../../../src/analysis/recipes/prefixes.js';
import { openingCommands } from '../../../src/analysis/rules/survey.js';
import {
  flagSettings,
  flagSettingsFor,
  ignoredSettings,
  losesErrexit,
  shellOf,
} from '../../../src/analysis/shell/shells.js';
import type { Variables } from '../../../src/analysis/variables/variables.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { report, type Site } from '../../../src/report/report.js';
import { stateOf } from '../../../src/report/state.js';
import { contextOf, joinsRecipes, type Context } from '../../../src/script/context.js';
import { leadingReference } from '../../../src/syntax/expressions/search.js';
import { splitPrefix } from '../../../src/syntax/shell/prefix.js';
import { joinContinuations } from '../../../src/syntax/blanks.js';
import type { Command, RecipeLine, Root, Rule } from '../../../src/syntax/tree.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';
import { hasText } from '../../../src/analysis/recipes/segments.js';
import type { Obstacle } from '../../../src/report/lowering.js';

// .POSIX gives the shell an -e from 3.82 on. From 4.4 on, a - that is written on the line takes it away again.

/** The `-e` matters only where one shell runs several commands: in a list, or in text that it reads. */
const severalCommands = /;|(^[\s@+-]*|[&|(`]\s*)(\.|source|eval)\s/;

const hasSeveral = (text: string): boolean => severalCommands.test(text);

const startsWithSet = (text: string): boolean => /^[\s@+-]*set [-+]e/.test(text);

const isIgnored = ({ value }: Command): boolean => splitPrefix(value).flags.includes('-');

function warn({ file }: Context, site: Site, why: string, fix: string): void {
  report(file, 'inexact-lowering', site, '.POSIX', why, fix);
}

/** The commands whose result the `-e` may change, and that do not settle it themselves. */
function affected(lines: RecipeLine[], { facts: { variables } }: Context, hasMore = false): Command[] {
  return lines
    .filter((line) => line.type === 'command')
    .filter(({ value }) => splitPrefix(value).rest && !/mkpp[._]/.test(value))
    .filter(({ value }) => !startsWithSet(variables.resolve(splitLead(value, variables).rest)))
    .filter(({ value }) => hasMore || variables.shows(value, hasSeveral));
}

/** Takes off `@`, `-`, `+` and each reference that gives only those. `unsure` is a next one that may give more. */
function splitLead(text: string, variables: Variables): { lead: string; rest: string; unsure?: string } {
  const { flags, rest } = splitPrefix(text);
  const first = leadingReference(rest)?.source ?? '';
  const brings = first ? bringsPrefix(variables, first) : 'never';
  if (brings !== 'only') return { lead: flags, rest, ...(brings === 'maybe' && { unsure: first }) };
  const later = splitLead(rest.slice(first.length), variables);
  return { ...later, lead: flags + first + later.lead };
}

/** Puts `text`, which does what `setting` does, at the start of the shell's part of a line. */
function startWith(line: Command, text: string, setting: string, context: Context): void {
  const { lead, rest, unsure } = splitLead(line.value, context.facts.variables);
  if (!unsure) line.value = lead + text + rest;
  else
    warn(
      context,
      line,
      `this line needs ${setting} on an older make, and ${unsure} may start with an @, - or + that must come first`,
      `start the command with ${setting}; after any such sign`,
    );
}

/** Each line of a canned recipe has a shell of its own, and the `-` of its use. */
function checkCanned(line: Command, context: Context): void {
  const isAffected = (text: string): boolean => hasSeveral(text) && !startsWithSet(text);
  const canned = context.facts.variables.find(
    line.value,
    ({ text, multiline }) =>
      multiline && !text.includes('#@') && joinContinuations(text).split('\n').slice(1).some(isAffected),
  );
  if (!canned) return;
  const { name } = canned.node;
  const why = `before make 4.4, the later lines of ${name} keep the -e that this - takes away`;
  warn(context, line, why, `start those lines of ${name} with set +e;`);
}

/** A `-` takes nothing from a `.SHELLFLAGS` that the Makefile sets. Says why it is open whether this rule has one. */
function doubtAboutFlags(rule: Rule, { facts }: Context): Obstacle | undefined {
  if (flagSettingsFor(facts, rule).length)
    return [
      'if the conditional around .SHELLFLAGS is not taken, this line keeps the -e that its - takes away on make 4.4',
      'write set +e; after the -',
    ];
  const other = flagSettings(facts).find(
    ({ text, operator, node }) =>
      (operator === '+=' || /[e$]/.test(text)) && !node.modifiers.includes('private'),
  );
  return (
    other && [
      `if this target inherits the .SHELLFLAGS of ${other.targets ?? ''}, this line loses an -e that it keeps on make 4.4`,
      'set .SHELLFLAGS for this target too, with or without the -e',
    ]
  );
}

function dropErrexit(rule: Rule, context: Context): void {
  const { facts, target } = context;
  const settings = flagSettingsFor(facts, rule);
  if (shellOf(facts, rule) === 'foreign' || settings.some(({ conditional }) => !conditional)) return;
  const scripts = rule.children.flatMap((line) =>
    line.type === 'script' && !line.errexit && !line.interpreter ? line : [],
  );
  for (const script of scripts) script.lenient = !settings.length;
  if (!isBefore(target, '4.4')) return;

  // Under .ONESHELL only the first line's prefix counts, and it counts for all.
  const isJoined = joinsRecipes(context);
  const hasMore = isJoined && rule.children.filter(hasText).length > 1;
  const lines = (isJoined ? openingCommands(rule) : rule.children).filter(
    (line): line is Command => line.type === 'command' && isIgnored(line),
  );
  const commands = affected(lines, context, hasMore);
  const ignoredScript = scripts.find(
    ({ openings, value }) =>
      openings.some(({ flags }) => flags.includes('-')) && /[;\n]/.test(value) && !startsWithSet(value),
  );
  const first = commands[0] ?? ignoredScript;
  const doubt = first && doubtAboutFlags(rule, context);
  if (doubt) warn(context, first, ...doubt);
  if (settings.length) return;
  for (const line of isJoined ? [] : lines) checkCanned(line, context);
  for (const line of commands)
    startWith(line, isPosix(target) ? 'set +e; ' : '$(mkpp.lenient)', 'set +e', context);
}

/** The `-e` of `.POSIX`, line by line. For GNU make, SHELL carries it to every line (lower-shellflags.ts). */
export const lowerErrexit: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const context = contextOf(tree, file);
  const { facts, target } = context;
  if (!facts.special.has('.POSIX')) return;
  // POSIX make takes in GNU make 3.81 and BSD make. If the sources choose a shell, each line starts that with its flags.
  const addsIt = isPosix(target) && losesErrexit(facts, target) && !ignoredSettings(facts, target).length;
  for (const rule of rulesOf(tree)) {
    for (const line of addsIt ? affected(rule.children, context) : [])
      if (!isIgnored(line)) startWith(line, 'set -e; ', 'set -e', context);
    dropErrexit(rule, context);
  }
};
