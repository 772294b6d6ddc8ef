import type { Plugin } from 'unified';
import { factsOf, perProject, type Facts } from '../../src/analysis/source-facts.js';
import { projectMentions } from '../../src/analysis/variables/mentions.js';
import { holderOf } from '../../src/analysis/variables/readers.js';
import { suffixCount } from '../../src/analysis/rules/suffixes.js';
import { isBefore } from '../../src/analysis/versions/version-names.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { within } from '../../src/syntax/positions.js';
import { findBare, splitWords } from '../../src/syntax/references.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

/** Unlike `namesIn`, this keeps each name as it is spelt, for the messages. */
const writtenNames = (text: string, { variables }: Facts): string[] => splitWords(variables.resolve(text));

/** A word with `\:` that is no argument of a command, and is not being taken out. */
const wordWithColon = (text: string): string | undefined =>
  text.includes('\\:')
    ? splitWords(text).find((word) => word.includes('\\:') && !/\$[({](shell|(pat)?subst\s+\\:)/.test(word))
    : undefined;

const holderOfColon = holderOf((value) => wordWithColon(value) !== undefined);

/** A prerequisite with `\:`, in the rule or in a list that it names. */
function escapedColon({ targets, prerequisites }: Rule, facts: Facts): string | undefined {
  // A task that is not phony still runs, unless a file has its name.
  if (targets === '.PHONY' || !projectMentions(facts, '\\:')) return undefined;
  const holder = holderOfColon(prerequisites, facts);
  return wordWithColon(prerequisites) ?? (holder && `$(${holder})`);
}

const allTargets = perProject(
  (facts) => new Set(facts.trees.flatMap(rulesOf).flatMap(({ targets }) => writtenNames(targets, facts))),
);

/** `$@` with more of a name after it, or taken apart. */
const buildsOnTarget = /\$(@|[({]@[)}])["']?[\w$*]|\$[({](@[DF:]|(not)?dir \$[({]?@)/;

/**
 * A target whose final slash matters. 3.81 takes it off targets and prerequisites alike, so `out/:` with a recipe
 * that only makes the folder works.
 */
function slashedTarget(rule: Rule, facts: Facts): string | undefined {
  const commands = rule.children.filter((line) => line.type === 'command');
  if (!commands.length) return undefined;
  return writtenNames(rule.pattern ?? rule.targets, facts).find(
    (name) =>
      /[^/]\/$/.test(name) &&
      (findBare(name, '%') >= 0 ||
        commands.some(({ value }) => buildsOnTarget.test(value)) ||
        allTargets(facts).has(name.slice(0, -1))),
  );
}

/** Warns of names in a rule's line that the declared make and a later one read differently. */
export const checkRuleNames: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!isBefore(target, '4.3')) return;
  const facts = factsOf(tree, file);
  for (const rule of rulesOf(tree)) {
    const site = { position: within(rule, rule.raws?.indent ?? '', rule.targets) };
    const colon = mustLower(target, 'escaped-colon') && escapedColon(rule, facts);
    if (colon) report(file, 'escaped-colon', site, colon);
    const slashed = mustLower(target, 'slash-in-target') && slashedTarget(rule, facts);
    if (slashed) report(file, 'slash-in-target', site, slashed, findBare(slashed, '%') >= 0);
    if (!rule.children.some(({ type }) => type === 'command') || !facts.variables.resolve(rule.prerequisites))
      continue;
    const suffixes = writtenNames(rule.targets, facts).find((name) => suffixCount(facts, name) === 2);
    if (suffixes) report(file, 'suffix-prerequisites', site, suffixes, facts.special.has('.POSIX'));
  }
};
