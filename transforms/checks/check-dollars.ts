import type { Plugin } from 'unified';
import type { Position } from 'unist';
import { textVariablesOf } from '../../src/analysis/variables/text-variables.js';
import { report } from '../../src/report/report.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { strayDollarsIn, type StrayDollar } from '../../src/script/dollars.js';
import { placeOf } from '../../src/script/place.js';
import { lineOf, wholeLine, within } from '../../src/syntax/positions.js';
import { asWritten, readTemplate } from '../../src/syntax/template.js';
import type { Root } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

function warn({ meant, read }: StrayDollar, position: Position | undefined, { file }: Context): void {
  const place = position && { start: position.start, end: position.start };
  const fixes = place && [{ title: `Write $${meant}`, place, text: '$' }];
  report(file, 'single-dollar', { position, fixes }, meant, read);
}

function checkTextVariables(context: Context): void {
  const { facts, file } = context;
  const texts = textVariablesOf(facts);
  for (const name of texts.names()) {
    const own = facts.variables.values(name).filter((value) => value.file === file);
    for (const { node, lines, raw } of texts.get(name) ?? []) {
      if (raw || !own.some((value) => value.node === node)) continue;
      const { template } = readTemplate(lines.join('\n'), true);
      const body = { position: wholeLine(lineOf(node) + 1, '') };
      for (const stray of strayDollarsIn(template, { variables: facts.variables, isCalled: true }))
        warn(stray, within(body, asWritten(template.slice(0, stray.start)), stray.meant), context);
    }
  }
}

/** Warns of a `$` in a script or a here-document that make will take, although it was meant for the shell or the text. */
export const checkDollars: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  const reader = {
    variables: context.facts.variables,
    isCalled: context.canned || context.stages > 1 || context.body !== '',
  };
  for (const rule of rulesOf(tree)) {
    for (const script of rule.children) {
      if (script.type !== 'script' || !script.requests.length) continue;
      for (const stray of strayDollarsIn(script.value, reader))
        warn(stray, placeOf(script, stray).position, context);
    }
  }
  checkTextVariables(context);
};
