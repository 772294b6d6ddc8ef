import { report } from '../../report/report.js';
import { mustLower, type Target } from '../../versions.js';
import { oneShellOf, type OneShell } from '../shell/shells.js';
import { isSure } from './certainty.js';
import type { Member } from './project.js';
import type { Link } from './reading/reading.js';
import { hasRecipe } from './recipes.js';

// A setting that holds in some runs of make and not in others cannot be lowered: no one output suits them all.

const oneShellIn = (member: Member, target: Target): OneShell =>
  oneShellOf(member.project.factsFor(member), target);

const missesOneShell = (member: Member, target: Target): boolean =>
  oneShellIn(member, target) === 'maybe' && hasRecipe(member.source.tree, 2);

/** A root that reads this source, and no file that names the special target. */
function rootWithout(name: string, member: Member): string | undefined {
  const rules = member.project.factsFor(member).special.get(name) ?? [];
  const files = new Set(rules.map(({ file }) => file));
  return member.builds.find(({ sources }) => ![...sources].some(({ file }) => files.has(file)))?.root.path;
}

/** A source with all that it includes. */
function below(member: Member): Member[] {
  const found = new Set([member]);
  for (const { links } of found)
    for (const { to } of links) found.add((to && member.project.members.get(to)) ?? member);
  return [...found];
}

function includerWithoutOneShell(included: Member, target: Target): string | undefined {
  const includes = ({ links }: Member): boolean => links.some(({ to }) => to === included.source);
  const includers = [...included.project.members.values()].filter(includes);
  return includers.find((member) => oneShellIn(member, target) !== 'lowered')?.source.path;
}

/** Warns at an include that makes a setting uncertain, or that hands one to a file which others read without it. */
export function checkAgreement(link: Link, member: Member, included: Member, target: Target): void {
  const warn = (what: string, other?: string): void => {
    report(
      member.source.file,
      'uncertain-setting',
      link.node,
      what,
      included.source.path,
      other,
      !link.conditional,
    );
  };
  const misses = (other: Member): boolean => missesOneShell(other, target);
  const isBeside = ({ builds }: Member): boolean => builds.some((build) => member.builds.includes(build));

  if (!isSure(link) && link.changesPrefix && mustLower(target, 'recipeprefix')) warn('.RECIPEPREFIX');
  if (!mustLower(target, 'oneshell')) return;
  const [outer, inner] = [oneShellIn(member, target), oneShellIn(included, target)];
  if (outer === 'maybe' && inner === 'lowered' && !isSure(link)) {
    if ([...member.project.members.values()].some((other) => isBeside(other) && misses(other)))
      warn('.ONESHELL');
  } else if (outer === 'lowered' && inner === 'maybe' && below(included).some(misses)) {
    const other = includerWithoutOneShell(included, target) ?? rootWithout('.ONESHELL', included);
    warn('.ONESHELL', other ?? 'another file');
  }
  const isShared = included.builds.length > member.builds.length;
  if (isShared && member.project.factsFor(member).special.has('.POSIX')) {
    const other = rootWithout('.POSIX', included);
    if (other && below(included).some(({ source }) => hasRecipe(source.tree, 1))) warn('.POSIX', other);
  }
}
