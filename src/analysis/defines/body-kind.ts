import { parse } from '../../syntax/parser/parse.js';
import { parsePragma } from '../../syntax/parser/parse-statement.js';
import { prefixOf, withoutPrefix } from '../../syntax/parser/recipe-prefix.js';
import { unstage } from '../../syntax/expressions/stages.js';
import type { Assignment, Define, Statement } from '../../syntax/tree.js';
import { perProject, type Facts } from '../source-facts.js';
import { isRunnable } from '../recipes/segments.js';
import { templatesOf, usedInRecipes } from './templates.js';

export type BodyKind =
  | { kind: 'canned' }
  /** `stages` is 1 if `$(eval $(value …))` reads it. */
  | { kind: 'template'; stages: number; prefix: string }
  | { kind: 'unclear'; why: string; fix: string };

/** The prefixes other than a tab that the project sets. */
export const prefixesOf = perProject(({ variables }) => {
  const firsts = variables.values('.RECIPEPREFIX').map(({ text }) => variables.resolve(text).charAt(0));
  return [...new Set(firsts)].filter((first) => first && first !== '$');
});

/** A template is read under the prefix that is in force at its `$(eval …)`, which its recipe lines show. */
function prefixFor(node: Define | Assignment, facts: Facts): string {
  return (
    [prefixOf(node), '\t', ...prefixesOf(facts)].find(
      (prefix) => prefix && node.value.includes(`\n${prefix}`),
    ) ?? '\t'
  );
}

/** Whether a line of the value is a pragma, by itself or after the recipe prefix. */
export function holdsPragma(node: Define | Assignment, facts: Facts): boolean {
  if (node.type !== 'define' || !node.value.includes('#@')) return false;
  const prefixes = [prefixOf(node), prefixFor(node, facts)];
  return node.value
    .split('\n')
    .some((line) => prefixes.some((prefix) => parsePragma(withoutPrefix(line, prefix))));
}

const isTemplatePart = (node: Statement): boolean =>
  node.type === 'rule' ? node.children.some(isRunnable) : node.type === 'define' || node.type === 'heredoc';

/** Whether make would stop at this line with "missing separator", as it would at most shell commands. */
export const isNoMakeText = (node: Statement): boolean =>
  node.type === 'text' && !/^[ \t]*\$/.test(node.value);

const unclear = (why: string, fix: string): BodyKind => ({ kind: 'unclear', why, fix });

/** What a `define` with a pragma is, or one that `$(eval …)` reads. */
export function kindOf(node: Define, facts: Facts): BodyKind {
  const read = templatesOf(facts).get(node.name);
  const isGoverned = node.pragmas !== undefined || holdsPragma(node, facts);
  const prefix = prefixFor(node, facts);
  const template: BodyKind = { kind: 'template', stages: read?.has(1) && !read.has(2) ? 1 : 2, prefix };
  if (!isGoverned) return template;
  if (read?.size === 2)
    return unclear(
      '$(eval …) reads it both through $(value …) and expanded',
      'read it in one of the two ways',
    );

  const { children } = parse(unstage(node.value).text, { prefix });
  const hasRule = children.some(isTemplatePart);
  const isMakeText = hasRule && !children.some(isNoMakeText);
  const inRecipe = usedInRecipes(facts).has(node.name);
  if (read && !hasRule)
    return unclear(
      '$(eval …) reads it, but it holds no rule',
      'write the rule line in the same define, above its recipe',
    );
  if (read && inRecipe)
    return unclear('$(eval …) reads it, and a recipe uses it', 'give each of the two a define of its own');
  if (read || (isMakeText && !inRecipe)) return template;
  const tabbed = 'start every line of a canned recipe with a tab';
  // `for x in y:` above an indented line reads as a rule.
  const namesProgram = /#@multiline[ \t]+(raw[ \t]+)?(?!raw\b|strategy=)[^\s#]/i.test(node.value);
  if (isMakeText && !namesProgram) return unclear('it reads as a rule, but a recipe uses it', tabbed);
  const isRuled = children.some(
    (line) => line.type === 'rule' && line.children.some(({ type }) => type === 'pragma'),
  );
  if (isRuled && !inRecipe)
    return unclear(
      'it has both a rule and lines that make cannot read',
      `${tabbed}, and of a template only the recipe lines`,
    );
  // In a here-document such a line is text.
  if (/^ *ifn?(eq|def)[ (]/m.test(node.value) && !node.value.includes('<<'))
    return unclear(
      'it has a conditional, which make reads only in a template',
      'use $(if …) in a canned recipe',
    );
  return { kind: 'canned' };
}
