import { checkAgreement } from '../../../src/analysis/project/agreement.js';
import { commandFor } from '../../../src/analysis/project/command.js';
import { plainIncludesOf } from '../../../src/analysis/project/plain/plain-includes.js';
import type { Member } from '../../../src/analysis/project/project.js';
import type { Link } from '../../../src/analysis/project/reading/reading.js';
import { hasRecipe } from '../../../src/analysis/project/recipes.js';
import { alwaysStartsShell, setsPath } from '../../../src/analysis/shell/search-path.js';
import { flagChoices, ignoredSettings, losesErrexit } from '../../../src/analysis/shell/shells.js';
import { gather, type Facts } from '../../../src/analysis/source-facts.js';
import { isAllowed, report } from '../../../src/report/report.js';
import { stateOf } from '../../../src/report/state.js';
import { pragmasIn, type Context } from '../../../src/script/context.js';
import { isHeader } from '../../../src/syntax/header.js';
import { setsRecipePrefix } from '../../../src/syntax/parser/recipe-prefix.js';
import type { Root } from '../../../src/syntax/tree.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { describeTarget, isPosix, mustLower, supports } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

const hasChunk = ({ tree }: Context): boolean =>
  rulesOf(tree).some((rule) => pragmasIn(rule, 'chunk').length);

/** The shell setting that is lowered for the whole build, if there is one. */
function loweredFlags({ facts, target }: Context): string | undefined {
  if (losesErrexit(facts, target) && !isPosix(target)) return '.POSIX';
  if (!ignoredSettings(facts, target).some(({ targets }) => targets === undefined)) return undefined;
  return facts.variables.has('.SHELLFLAGS') ? '.SHELLFLAGS' : 'SHELL';
}

/** For GNU make SHELL carries the flags, to every file. For POSIX make each recipe must apply them. */
const flagsInRecipes = (context: Context): string | undefined =>
  isPosix(context.target) ? loweredFlags(context) : undefined;

const loweredSetting = (context: Context): string | undefined =>
  context.oneShell === 'lowered' ? '.ONESHELL' : flagsInRecipes(context);

/** The lowering that the recipes of a file need, and that mkpp cannot write into it. */
function missedIn(tree: Root, own: Facts | undefined, link: Link, context: Context): string | undefined {
  const isGenerated = tree.children
    .slice(0, 2)
    .some((node) => node.type === 'comment' && isHeader(node.value));
  const usesPrefix = rulesOf(tree).some(({ children }) =>
    children.some((line) => line.type === 'command' && !line.inline && line.prefix === link.prefix),
  );
  if (link.prefix !== '\t' && usesPrefix && mustLower(context.target, 'recipeprefix')) return '.RECIPEPREFIX';
  // Another run of mkpp has lowered the settings that such a file makes itself.
  const lowered = isGenerated ? own : undefined;
  if (context.oneShell === 'lowered' && !lowered?.special.has('.ONESHELL') && hasRecipe(tree, 2))
    return '.ONESHELL';
  const hasFlags =
    lowered &&
    (lowered.special.has('.POSIX') || lowered.variables.names().some((name) => name.endsWith('.SHELLFLAGS')));
  return !hasFlags && hasRecipe(tree, 1) ? flagsInRecipes(context) : undefined;
}

/** A setting in a file that has no source, and what comes of mkpp's not acting on it. */
function ignoredIn(tree: Root, own: Facts, context: Context): [string, string] | undefined {
  const { facts, target } = context;
  const ignored = `it is not lowered, and ${describeTarget(target)} ignores it`;
  if (own.special.has('.ONESHELL') && !facts.special.has('.ONESHELL')) {
    if (mustLower(target, 'oneshell')) return ['.ONESHELL', ignored];
    if (hasChunk(context) && !supports(target, 'file-write'))
      return ['.ONESHELL', 'the batches of #@chunk are joined again'];
  }
  const flags = flagChoices(own).some(({ targets }) => targets === undefined);
  if (flags && mustLower(target, 'shellflags') && !loweredFlags(context)) return ['.SHELLFLAGS', ignored];
  if (losesErrexit(own, target) && !isPosix(target) && !loweredFlags(context))
    return ['.POSIX', `its -e is not lowered, and ${describeTarget(target)} lacks it`];
  const missesPath = mustLower(target, 'path-search') && !isPosix(target) && tree.children.some(setsPath);
  if (missesPath && !facts.variables.has('PATH') && ![own, facts].some(alwaysStartsShell))
    return ['PATH', "it is not lowered, and Apple's make does not search it for a simple command"];
  const setsPrefix = tree.children.some((node) => setsRecipePrefix(node) && node.value);
  return setsPrefix && mustLower(target, 'recipeprefix') ? ['.RECIPEPREFIX', ignored] : undefined;
}

function checkOtherFiles(link: Link, member: Member, context: Context): void {
  const { file } = context;
  for (const { path, tree } of member.project.otherFiles(link)) {
    const own = gather(tree, file);
    const [setting, effect = ''] = ignoredIn(tree, own, context) ?? [];
    const what = setting ?? missedIn(tree, own, link, context);
    if (what === undefined) continue;
    const command = commandFor(member, `${path}.in`);
    if (setting) report(file, 'included-setting', link.node, what, path, effect, command);
    else report(file, 'unreached-include', link.node, { cause: 'no-source', what, path, command });
    return;
  }
}

function checkLink(link: Link, member: Member, context: Context): void {
  const { file } = context;
  const included = link.to && member.project.members.get(link.to);
  if (link.path === undefined) {
    const what = loweredSetting(context);
    if (what) report(file, 'unreached-include', link.node, { cause: 'unknown', what });
  } else if (!included) checkOtherFiles(link, member, context);
  else if (included.source.role !== 'template') checkAgreement(link, member, included, context.target);
  else {
    const { path, tree } = included.source;
    const what = missedIn(tree, undefined, link, context);
    const command = commandFor(member, `${path}.in`);
    if (what) report(file, 'unreached-include', link.node, { cause: 'template', what, path, command });
  }
}

/** Warns at each `include` that a lowering cannot cross, in either direction. */
export default defineCheck({
  id: 'unreached-include',
  examples: [
    {
      wrong: '#@make-version 3.81\n.ONESHELL:\ninclude rules.mk\n# rules.mk\nall:\n\tcd /\n\tpwd\n',
      right: '#@make-version 3.81\n.ONESHELL:\ninclude rules.mk\n# rules.mk.in\nall:\n\tcd /\n\tpwd\n',
    },
  ],
  applies: ({ file, isPlain }) => !isPlain && !stateOf(file).inBody,
  file(_, context) {
    const { file, facts, target } = context;
    const { member } = stateOf(file);
    if (!target.declared && !(member?.links.length && hasChunk(context))) return;
    if (member) {
      for (const link of member.links)
        if (!isAllowed(file, 'unreached-include', link.node.position)) checkLink(link, member, context);
      return;
    }
    const what = loweredSetting(context);
    if (what)
      for (const { node } of plainIncludesOf(file, facts))
        report(file, 'unreached-include', node, { cause: 'unread', what });
  },
});
