import type { Variables } from '../analysis/variables.js';
import { makeText } from '../syntax/make-text.js';
import { mentionsIn } from '../syntax/references.js';
import type { Line, Root, Statement } from '../syntax/tree.js';
import { eachLine } from '../syntax/walk.js';
import { helperNames } from './helpers.js';

// Which helpers a file uses, and which of them make needs while it still reads the file.

export interface Usage {
  all: Set<string>;
  early: Set<string>;
  /** The statement, outside every conditional, before which the early ones must stand. */
  before?: Statement | undefined;
}

const isDeferred = (node: Line): node is Line & { name: string } =>
  (node.type === 'define' || node.type === 'assignment') && /^\??=$/.test(node.operator ?? '=');

/** A template's recipe lines call helpers with `$$(`, once the rule runs. */
const withoutSecondStage = (text: string): string =>
  text.replace(/^\t.*/gm, (line) =>
    line.replace(/\$\$[({](?:call )?mkpp\.\w+|mkpp\.(?:inline|ifLarge|filed\w*|listed|loaded|by\w+)/g, ''),
  );

/** A test of whether expanding some text may expand one of `names`. It is asked until it first says yes. */
function reaches(variables: Variables, names: Set<string>): (text: string) => boolean {
  const seen = new Set<string>();
  return (text) => {
    const queue = [text];
    for (const next of queue) {
      for (const { name, kind } of mentionsIn(next)) {
        if (kind === 'function' || seen.has(kind + name)) continue;
        seen.add(kind + name);
        if (kind === 'computed' || names.has(name)) return true;
        for (const value of variables.values(name)) queue.push(value.text);
      }
    }
    return false;
  };
}

export function usageOf(tree: Root, variables: Variables): Usage {
  const usage: Usage = { all: new Set(), early: new Set() };
  /** The variables whose values call helpers, and those helpers. */
  const [holders, held] = [new Set<string>(), new Set<string>()];
  eachLine(tree, (node) => {
    const source =
      node.type === 'rule' ? node.targets + node.prerequisites : 'value' in node ? node.value : '';
    const text = node.type === 'assignment' && node.targets ? node.targets + source : source;
    if (node.type === 'comment' || !text.includes('mkpp.')) return;
    for (const name of helperNames(text)) usage.all.add(name);
    if (node.type === 'command') return;
    for (const name of helperNames(isDeferred(node) ? withoutSecondStage(text) : text)) {
      (isDeferred(node) && !(node.type === 'assignment' && node.targets?.includes(name))
        ? held
        : usage.early
      ).add(name);
      if (isDeferred(node)) holders.add(node.name);
    }
  });
  if (!usage.early.size && !held.size) return usage;

  const reachesHolder = reaches(variables, holders);
  let [expandsHolder, outermost] = [false, tree.children[0]];
  eachLine(tree, (node, conditional, rule) => {
    const opens = node.type !== 'conditional' || node.keyword.startsWith('if');
    if (!conditional && !rule && opens) outermost = node as Statement;
    if (node.type === 'command' || (expandsHolder && usage.before)) return;
    const text = isDeferred(node) ? (node.type === 'assignment' && node.targets) || '' : makeText(node);
    expandsHolder ||= held.size > 0 && (node.type === 'include' || reachesHolder(text));
    if (expandsHolder || text.includes('mkpp.')) usage.before ??= outermost;
  });
  if (usage.before && (expandsHolder as boolean)) for (const name of held) usage.early.add(name);
  return usage;
}
