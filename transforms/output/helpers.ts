import type { Plugin } from 'unified';
import { factsOf, silentRules, type Facts } from '../../src/analysis/source-facts.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { helperNames, helpersFor, type Helper } from '../../src/emit/helpers.js';
import { usageOf } from '../../src/emit/placement.js';
import { stateOf } from '../../src/report/state.js';
import { comment, text } from '../../src/syntax/build.js';
import { isHeader } from '../../src/syntax/header.js';
import { mapMakeText } from '../../src/syntax/expressions/make-text.js';
import { printLine } from '../../src/syntax/stringify.js';
import type { Root, Rule, Statement } from '../../src/syntax/tree.js';
import { eachLine, replaceStatements } from '../../src/syntax/walk.js';
import { compareVersions, isPosix, oldestVersion, olderVersionPatterns } from '../../src/versions.js';

/** An older make would skip what it does not know without a word, so the file stops it. */
function versionGuard(tree: Root, needs: string): Statement[] {
  const stop = `$(error this Makefile needs GNU make ${needs} or later, and this is $(MAKE_VERSION))`;
  const guard = /\$\(error this Makefile needs GNU make ([\d.]+) or later/;
  const isMet = (version?: string): boolean => version !== undefined && compareVersions(version, needs) >= 0;
  const guards = (node: Statement): boolean => node.type === 'text' && isMet(guard.exec(node.value)?.[1]);
  if (isMet(oldestVersion) || tree.children.some(guards)) return [];
  return [text(`$(if $(filter ${olderVersionPatterns(needs).join(' ')},$(MAKE_VERSION)),${stop})`)];
}

/** A script echoes itself, so it has to be told what `.SILENT` covers. */
function silence({ targets, prerequisites }: Rule): Statement {
  const covered = prerequisites || '.SILENT';
  const value = targets.includes('$') ? `$(if $(filter .SILENT,${targets}),${covered})` : covered;
  // automake would refuse a plain `+=`, which no `=` precedes.
  return text(`$(eval mkpp.silenced += ${value})`);
}

/** Notes each `.SILENT` of this file where it stands, and returns the notes for those of the project's other files. */
function noteSilence(tree: Root, facts: Facts): Statement[] {
  const own = new Set<Statement>();
  replaceStatements(tree, (node) => {
    if (node.type !== 'rule' || !node.targets.includes('.SILENT')) return undefined;
    own.add(node);
    return [silence(node), node];
  });
  return silentRules(facts).flatMap(({ rule, conditional }) =>
    own.has(rule) || conditional ? [] : [silence(rule)],
  );
}

const statementsOf = (helpers: Helper[]): Statement[] =>
  helpers.flatMap(({ about, source }) => [text(about), text(source)]);

/** A recipe that prints every variable must not list the helpers, or expand them with no arguments. */
function hideFromListings(tree: Root): void {
  const listing = /\$\(filter-out mkpp\.%,\$+\(\.VARIABLES\)\)|(\$+)[({]\.VARIABLES[)}]/g;
  eachLine(tree, (node) => {
    if (isHelper(node) || !('value' in node) || !node.value.includes('.VARIABLES')) return;
    mapMakeText(node, (source) =>
      source.replace(listing, (found, dollars?: string) =>
        dollars ? `${dollars}(filter-out mkpp.%,${found})` : found,
      ),
    );
  });
}

/** automake takes an `endif` at the margin for its own, and moves an assignment out of make's conditionals. */
function hideFromAutomake({ children }: Root): void {
  for (const node of children) {
    if (node.type !== 'text' || node.position) continue;
    node.value = node.value.replace(/^endif$/, ' $&').replace(/^SHELL \+=.*/, '$(eval $&)');
  }
}

/** After a `#!` line, the header of an earlier run and `.POSIX:`, which must be the first line that counts. */
function topOf({ children }: Root): number {
  const first = children.findIndex(({ type }) => type !== 'comment' && type !== 'blank');
  const node = children[first];
  if (node?.type === 'rule' && node.targets === '.POSIX') return first + 1;
  const pinned = children
    .slice(0, 2)
    .findLastIndex(
      (line) => line.type === 'comment' && (line.value.startsWith('#!') || isHeader(line.value)),
    );
  return pinned + 1;
}

/** Puts a block of lines before a statement and its comment, with a blank line after it. */
function insert(tree: Root, index: number, lines: Statement[]): void {
  if (!lines.length) return;
  const { children } = tree;
  const top = topOf(tree);
  let at = Math.max(index, top);
  while (at > top && children[at - 1]?.type === 'comment') at--;
  tree.children = [
    ...children.slice(0, at),
    ...lines,
    ...(children[at]?.type === 'blank' ? [] : [text('')]),
    ...children.slice(at),
  ];
}

/** Adds the version guard and the helpers that the output uses: at the end, unless make needs one while it reads. */
export const helpers: Plugin<[], Root> = () => (tree, file) => {
  const { target, needs, prelude, epilogue, explanations, shortForms } = stateOf(file);
  const facts = factsOf(tree, file);
  // A file that nothing concerns stays as it is, even if it names a helper.
  if (!target.declared && facts.trees.length === 1 && !explanations.length) return;
  const { all, early, before } = usageOf(tree, facts.variables);
  const namesIn = (lines: Statement[]): string[] => lines.flatMap((line) => helperNames(printLine(line)));
  // mkpp's own output has them already.
  const present = new Set(tree.children.filter(isHelper).map((node) => ('name' in node ? node.name : '')));
  const lacking = (names: string[]): Helper[] => helpersFor(names, shortForms, present);

  if (all.size || (target.declared && facts.trees.length > 1 && !isPosix(target))) hideFromListings(tree);

  if (file.basename?.endsWith('.am.in')) hideFromAutomake(tree);

  const atTop = namesIn(prelude);
  const first = lacking([...early, ...atTop]);
  const last = lacking([...all, ...namesIn(epilogue)]).filter((helper) => !first.includes(helper));
  const reading = first.length
    ? [comment('Helpers that make needs while it reads on.'), ...statementsOf(first)]
    : [];
  if (!atTop.length) insert(tree, before ? tree.children.indexOf(before) : 0, reading);
  insert(tree, 0, [...versionGuard(tree, needs), ...(atTop.length ? reading : []), ...prelude]);

  const echoes = [...first, ...last].some(({ name }) => name === 'mkpp.silence');
  const ending = [...(echoes ? noteSilence(tree, facts) : []), ...statementsOf(last), ...epilogue];
  if (!ending.length) return;
  // The blank line also ends a last line that has a backslash.
  tree.children = [...tree.children, text(''), comment('Helpers for the rules above.'), ...ending];
  tree.raws = { finalNewline: true };
};
