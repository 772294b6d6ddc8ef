import type { Plugin } from 'unified';
import { nothingShared, share, type Facts } from '../../src/analysis/facts.js';
import { commandFor } from '../../src/analysis/project/command.js';
import type { OtherFile } from '../../src/analysis/project/other-files.js';
import type { Member } from '../../src/analysis/project/project.js';
import { hasNoRecipes, type Link } from '../../src/analysis/project/reading.js';
import { flagChoices, ignoredSettings, oneShellOf } from '../../src/analysis/shells.js';
import { isAllowed, report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { isHeader } from '../../src/syntax/header.js';
import { parse } from '../../src/syntax/parse.js';
import { prefixOf, setsRecipePrefix } from '../../src/syntax/recipe-prefix.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine, rulesOf } from '../../src/syntax/walk.js';
import { describeTarget, mustLower, supports } from '../../src/versions.js';

/** Whether a rule or a template has a recipe of at least this many lines. */
const hasRecipe = (tree: Root, lines: number): boolean =>
  tree.children.some((node) =>
    (node.type === 'define' ? rulesOf(parse(node.value, { prefix: prefixOf(node) })) : [node]).some(
      (rule) =>
        rule.type === 'rule' && rule.children.filter(({ type }) => type === 'command').length >= lines,
    ),
  );

/** The lowered shell setting that every recipe needs, if there is one. */
function loweredFlags({ facts, target }: Context): string | undefined {
  if (!ignoredSettings(facts, target).some(({ targets }) => targets === undefined)) return undefined;
  return facts.variables.values('.SHELLFLAGS').length ? '.SHELLFLAGS' : 'SHELL';
}

const loweredSetting = (context: Context): string | undefined =>
  context.oneShell === 'lowered' ? '.ONESHELL' : loweredFlags(context);

function factsIn({ tree }: OtherFile, { facts, file }: Context): Facts {
  const shared = nothingShared([tree]);
  eachLine(tree, (node, conditional) => {
    share(shared, node, conditional, file);
  });
  return { ...facts, ...shared };
}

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
  const hasFlags = lowered?.variables.names().some((name) => name.endsWith('.SHELLFLAGS'));
  return !hasFlags && hasRecipe(tree, 1) ? loweredFlags(context) : undefined;
}

/** A setting in a file that has no source, and what comes of mkpp's not acting on it. */
function ignoredIn({ tree }: OtherFile, own: Facts, context: Context): [string, string] | undefined {
  const { facts, target } = context;
  const ignored = `it is not lowered, and ${describeTarget(target)} ignores it`;
  if (own.special.has('.ONESHELL') && !facts.special.has('.ONESHELL')) {
    if (mustLower(target, 'oneshell')) return ['.ONESHELL', ignored];
    if (facts.governed.has('chunk') && !supports(target, 'file-write'))
      return ['.ONESHELL', 'the batches of #@chunk are joined again'];
  }
  const flags = flagChoices(own).some(({ targets }) => targets === undefined);
  if (flags && mustLower(target, 'shellflags') && !loweredFlags(context)) return ['.SHELLFLAGS', ignored];
  const setsPrefix = tree.children.some((node) => setsRecipePrefix(node) && node.value);
  return setsPrefix && mustLower(target, 'recipeprefix') ? ['.RECIPEPREFIX', ignored] : undefined;
}

function checkOtherFiles(link: Link, member: Member, context: Context): void {
  const { file } = context;
  for (const other of member.project.otherFiles(link)) {
    const { path, tree } = other;
    const own = factsIn(other, context);
    const [setting, effect = ''] = ignoredIn(other, own, context) ?? [];
    const what = setting ?? missedIn(tree, own, link, context);
    if (what === undefined) continue;
    const command = commandFor(member, `${path}.in`);
    if (setting) report(file, 'included-setting', link.node, what, path, effect, command);
    else report(file, 'unreached-include', link.node, { cause: 'no-source', what, path, command });
    return;
  }
}

/** Warns where a setting holds in some runs of make only, so that no one output suits them all. */
function checkAgreement(link: Link, included: Member, member: Member, context: Context): void {
  const { file, facts, target, oneShell } = context;
  const { path, tree } = included.source;
  const { project } = member;
  const oneShellIn = (other: Member): string => oneShellOf({ ...facts, ...project.factsFor(other) }, target);
  const misses = (other: Member): boolean => oneShellIn(other) === 'maybe' && hasRecipe(other.source.tree, 2);
  const stranger = (name: string): string | undefined => {
    const files = new Set(
      project
        .factsFor(included)
        .special.get(name)
        ?.map((rule) => rule.file),
    );
    const lacks = included.builds.find(
      ({ sources }) => ![...sources].some((source) => files.has(source.file)),
    );
    return lacks?.root.path;
  };

  if (link.conditional && link.changesPrefix && mustLower(target, 'recipeprefix'))
    report(file, 'uncertain-setting', link.node, '.RECIPEPREFIX', path, undefined);
  if (!mustLower(target, 'oneshell')) return;
  if (oneShell === 'maybe' && link.conditional && oneShellIn(included) === 'lowered') {
    if (
      [...project.members.values()].some(
        (other) => other.builds.some((build) => member.builds.includes(build)) && misses(other),
      )
    )
      report(file, 'uncertain-setting', link.node, '.ONESHELL', path, undefined);
  } else if (oneShell === 'lowered' && oneShellIn(included) === 'maybe') {
    const others = [...project.members.values()].filter(({ links }) =>
      links.some(({ to }) => to === included.source),
    );
    const without = others.find((other) => oneShellIn(other) !== 'lowered')?.source.path;
    // The files that it includes in turn are in the same doubt.
    const below = new Set([included]);
    for (const { links } of below)
      for (const { to } of links) below.add((to && project.members.get(to)) ?? included);
    if ([...below].some(misses))
      report(
        file,
        'uncertain-setting',
        link.node,
        '.ONESHELL',
        path,
        without ?? stranger('.ONESHELL') ?? 'another file',
      );
  } else if (
    included.builds.length > member.builds.length &&
    facts.special.has('.POSIX') &&
    hasRecipe(tree, 1)
  ) {
    const without = stranger('.POSIX');
    if (without) report(file, 'uncertain-setting', link.node, '.POSIX', path, without);
  }
}

function checkLink(link: Link, member: Member, context: Context): void {
  const { file } = context;
  const included = link.to && member.project.members.get(link.to);
  if (link.path === undefined) {
    const what = loweredSetting(context);
    if (what) report(file, 'unreached-include', link.node, { cause: 'unknown', what });
  } else if (!included) checkOtherFiles(link, member, context);
  else if (included.source.role !== 'template') checkAgreement(link, included, member, context);
  else {
    const { path, tree } = included.source;
    const what = missedIn(tree, undefined, link, context);
    const command = commandFor(member, `${path}.in`);
    if (what) report(file, 'unreached-include', link.node, { cause: 'template', what, path, command });
  }
}

/** Warns at each `include` that a lowering cannot cross, in either direction. */
export const checkReach: Plugin<[], Root> = () => (tree, file) => {
  const { target, member } = stateOf(file);
  if (member ? !member.links.length || member.source.tree !== tree : !target.declared) return;
  const context = contextOf(tree, file);
  if (!target.declared && !context.facts.governed.has('chunk')) return;
  if (member) {
    for (const link of member.links) {
      if (!isAllowed(file, 'unreached-include', link.node.position)) checkLink(link, member, context);
    }
    return;
  }
  const what = loweredSetting(context);
  if (!what) return;
  for (const node of tree.children) {
    if (
      node.type === 'include' &&
      !splitWords(context.facts.variables.resolve(node.value)).every(hasNoRecipes)
    )
      report(file, 'unreached-include', node, { cause: 'unread', what });
  }
};
