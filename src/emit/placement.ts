import type { Variables } from '../analysis/variables/variables.js';
import { isDeferred, makeText } from '../syntax/expressions/make-text.js';
import { mentionsIn } from '../syntax/expressions/search.js';
import { keptIn } from '../syntax/maps.js';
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

/** A template's recipe lines call helpers with `$$(`, once the rule runs. */
const withoutSecondStage = (text: string): string =>
  text.replace(/^\t.*/gm, (line) => line.replace(/\$\$[({](?:call )?mkpp\.\w+|mkpp\.write\w+/g, ''));

/** The variables that expanding some text may expand and that no earlier text did; `*` for a computed name. */
function reacher(variables: Variables): (text: string) => string[] {
  const seen = new Set<string>();
  return (text) => {
    const names: string[] = [];
    const queue = [text];
    for (const next of queue) {
      for (const mention of mentionsIn(next)) {
        const name = mention.kind === 'computed' ? '*' : mention.name;
        if (mention.kind === 'function' || seen.has(name)) continue;
        seen.add(name);
        names.push(name);
        // A template's second stage is read too, apart from its recipes.
        for (const { text: value } of variables.values(name))
          queue.push(value, value.includes('$$') ? value.replace(/^\t.*/gm, '').replace(/\$+/g, '$') : '');
      }
    }
    return names;
  };
}

/** The text that make expands when it reads the line. */
function textRead(node: Line): string {
  if (isDeferred(node)) return (node.type === 'assignment' ? `${node.targets ?? ''} ` : '') + node.name;
  return node.type === 'command' ? '' : makeText(node);
}

export function usageOf(tree: Root, variables: Variables): Usage {
  const usage: Usage = { all: new Set(), early: new Set() };
  const readable = new Set<Line>();
  /** By variable, the helpers that its value calls. */
  const held = new Map<string, Set<string>>();
  eachLine(tree, (node) => {
    const text =
      node.type === 'command'
        ? node.value
        : node.type === 'rule'
          ? `${node.targets} ${node.pattern ?? ''} ${node.prerequisites}`
          : makeText(node);
    if (!text.includes('mkpp.')) return;
    for (const name of helperNames(text)) usage.all.add(name);
    if (node.type !== 'command') readable.add(node);
    if (!isDeferred(node)) return;
    const called = keptIn(held, node.name, () => new Set());
    for (const name of helperNames(withoutSecondStage(text))) called.add(name);
  });
  if (!readable.size) return usage;

  const reached = reacher(variables);
  let outermost = tree.children[0];
  eachLine(tree, (node, conditional, rule) => {
    const opens = node.type !== 'conditional' || node.keyword.startsWith('if');
    if (!conditional && !rule && opens) outermost = node as Statement;
    const text = textRead(node);
    // An included file may expand any variable, and so may the helpers that read .EXTRA_PREREQS.
    const readsAny = node.type === 'include' || /mkpp\.(noteExtra|noteRule|commonExtra)/.test(text);
    const names = held.size ? [...reached(text), ...(readsAny ? ['*'] : [])] : [];
    const holders = names.includes('*') ? [...held.keys()] : names;
    const needed = [...helperNames(text), ...holders.flatMap((name) => [...(held.get(name) ?? [])])];
    for (const name of holders) held.delete(name);
    for (const name of needed) usage.early.add(name);
    if (needed.length) usage.before ??= outermost;
  });
  return usage;
}
