import type { Point } from 'unist';
import type { VFile } from 'vfile';
import { outlivedBy } from '../analysis/defines/canned-uses.js';
import { givesMakeText } from '../analysis/defines/templates.js';
import { adoptFindings, fileForBody, type Body } from '../report/body.js';
import { report } from '../report/report.js';
import { stateOf } from '../report/state.js';
import type { Context } from '../script/context.js';
import { asItIs, asRecipe, indentOf, pointMapper } from '../syntax/parser/body.js';
import { maxNestedTemplateLength, maxTemplateDepth } from '../syntax/limits.js';
import { parse } from '../syntax/parser/parse.js';
import { lineOf } from '../syntax/positions.js';
import { prefixOf } from '../syntax/parser/recipe-prefix.js';
import { restage, unstage } from '../syntax/expressions/stages.js';
import { stringify, printLine } from '../syntax/stringify.js';
import type { Define, Line, Pragma, Root } from '../syntax/tree.js';
import { rulesOf } from '../syntax/walk.js';
import { restageTemplate } from './restage.js';

// Make text inside make text: it is parsed, given to the same plugins as any file, and written back.

declare module '../report/state.js' {
  interface State {
    /** How many bodies lie around the tree. */
    depth?: number;
  }
}

export interface Inner {
  source: string;
  /** Where it starts in the text that holds it. */
  origin: Point;
  conditional: boolean;
  /** The `#@chunk` lines above its `define`. */
  pragmas: Pragma[];
  run: (tree: Root, file: VFile) => void;
}

/** A pragma from above the `define` gets line 0, so that a message about it finds its way back. */
const lent = (pragma: Pragma, value: string): Pragma => ({
  ...pragma,
  value,
  position: { start: { line: 0, column: 1 }, end: { line: 0, column: 2 } },
});

function compileBody(
  tree: Root,
  body: Body,
  { run, pragmas, origin }: Inner,
  { file: outer }: Context,
): void {
  const { start = origin, end = origin } = pragmas[0]?.position ?? {};
  const outward = (point: Point): Point =>
    point.line ? body.outward(point) : point.column > 1 ? end : start;
  const placed = { ...body, outward };
  const file = fileForBody(outer, placed);
  stateOf(file).depth = (stateOf(outer).depth ?? 0) + 1;
  run(tree, file);
  adoptFindings(outer, file, placed);
}

/** The lines of a canned recipe, rewritten. Those that no pragma concerns keep their spelling. */
export function rewriteCanned(inner: Inner, node: Define, context: Context): string {
  const { source, origin, conditional, pragmas } = inner;
  const indent = indentOf(source, prefixOf(node));
  const reading = asRecipe(source, indent);
  const tree = parse(reading.text);
  const [rule] = rulesOf(tree);
  if (rule && pragmas.length) rule.pragmas = pragmas.map((pragma) => lent(pragma, pragma.value));
  const mapped = pointMapper(reading, source, origin);
  // The tab that each line was given is not in the source.
  const outward = ({ line, column }: Point): Point => mapped({ line, column: Math.max(2, column) });
  // Where any use goes on after a failure, no batch may be skipped: nothing would tell.
  const carriesOn =
    (pragmas.length > 0 || /#@chunk/i.test(source)) && outlivedBy(context.facts).has(node.name);
  const inBody = { name: node.name, canned: true, stages: context.stages, carriesOn };
  compileBody(
    tree,
    { text: reading.text, inBody, outward, respell: (text) => text, conditional },
    inner,
    context,
  );

  const written = source.split('\n');
  const lines = tree.children.flatMap((node): Line[] => (node.type === 'rule' ? node.children : [node]));
  return lines
    .flatMap((line) =>
      line.position
        ? written.slice(lineOf(line) - 2, line.position.end.line - 1)
        : printLine(line).replace(/^\t/gm, /^[ \t]*$/.test(indent) ? indent : ''),
    )
    .map((line) => `${line}\n`)
    .join('');
}

/** Messages name constructs as `$(file …)`; any other `$` in them is the template's. */
const respelt = (text: string): string =>
  text
    .split(/(\$\([^$()]*…\))/)
    .map((part, index) => (index % 2 ? part : restage(part)))
    .join('');

export interface TemplateOptions {
  /** The variable that holds it, if any. */
  name: string;
  stages: number;
  prefix: string;
}

/** Text that `$(eval …)` reads, rewritten. */
export function rewriteTemplate(
  inner: Inner,
  { name, stages, prefix }: TemplateOptions,
  context: Context,
): string {
  const { source, origin, conditional, pragmas } = inner;
  const { depth = 0 } = stateOf(context.file);
  if (depth >= maxTemplateDepth || (context.stages > 4 && source.length > maxNestedTemplateLength)) {
    const position = { start: origin, end: origin };
    report(context.file, 'nesting-too-deep', { position }, 'templates are', depth);
    return source;
  }
  const read = stages > 1 ? unstage : asItIs;
  const reading = read(source);
  const tree = parse(reading.text, { prefix });
  for (const pragma of pragmas) {
    const own = lent(pragma, read(pragma.value).text);
    const lists = own.value.split(/\s+/).filter((word) => word.startsWith('$'));
    const rules = rulesOf(tree).filter(({ children }) => children.length);
    const holders = rules.filter(({ children }) =>
      children.some((line) => lists.some((list) => printLine(line).includes(list))),
    );
    for (const rule of holders.length ? holders : rules) rule.pragmas = [...(rule.pragmas ?? []), own];
  }
  const inBody = { name, canned: false, stages: context.stages + stages - 1 };
  const respell = stages > 1 ? respelt : (text: string): string => text;
  compileBody(
    tree,
    { text: reading.text, inBody, outward: pointMapper(reading, source, origin), respell, conditional },
    inner,
    context,
  );

  const text = stringify(tree);
  if (text === reading.text) return source;
  return stages > 1
    ? restageTemplate(text, (reference) => givesMakeText(reference, name, context.facts))
    : text;
}
