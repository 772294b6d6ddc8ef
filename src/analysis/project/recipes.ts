import { parse } from '../../syntax/parser/parse.js';
import { prefixOf } from '../../syntax/parser/recipe-prefix.js';
import type { Root } from '../../syntax/tree.js';
import { commandLinesOf, rulesOf } from '../../syntax/walk.js';

/** Whether a rule or a template has a recipe of at least this many lines. */
export const hasRecipe = (tree: Root, lines: number): boolean =>
  tree.children.some((node) =>
    (node.type === 'define' ? rulesOf(parse(node.value, { prefix: prefixOf(node) })) : [node]).some(
      (rule) => rule.type === 'rule' && commandLinesOf(rule).length >= lines,
    ),
  );
