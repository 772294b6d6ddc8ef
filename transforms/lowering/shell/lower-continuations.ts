import type { Plugin } from 'unified';
import { shellOf } from '../../../src/analysis/shell/shells.js';
import { reportForApple } from '../../../src/report/lint.js';
import { noteLowered } from '../../../src/report/lowering.js';
import { stateOf } from '../../../src/report/state.js';
import { draft } from '../../../src/script/build.js';
import { contextOf } from '../../../src/script/context.js';
import { joinedByMake } from '../../../src/script/continuations.js';
import { edited } from '../../../src/script/edits.js';
import { adopt } from '../../../src/script/units.js';
import { invocationsOf } from '../../../src/syntax/shell/programs.js';
import { scanShell } from '../../../src/syntax/shell/scan.js';
import { eachCommand } from '../../../src/syntax/shell/visit.js';
import type { Marked } from '../../../src/syntax/marked.js';
import type { Root } from '../../../src/syntax/tree.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { mustLower } from '../../../src/versions.js';

// Apple's make and BSD make take every backslash-newline out of a recipe line. GNU make leaves it to the shell,
// which keeps it between single quotes, and ends a comment there.

/** The programs to which a backslash-newline in an argument is text, and not just a way to wrap a line. */
const takesItAsText = /^(g?sed|echo|printf)$/;

function needsItsNewlines(text: Marked): boolean {
  const { list, comments, open } = scanShell(text);
  let needs = comments.some(({ end }) => /^\s*[^\s#]/m.test(text.slice(end)));
  eachCommand(list, (command) => {
    const isText = invocationsOf(command).some(({ tool }) => takesItAsText.test(tool));
    const matters = isText ? /\\\n/ : /(^|\s)#.*\\\n/;
    const parts = command.kind === 'simple' ? command.words.slice(1).flatMap((word) => word.parts) : [];
    needs ||= parts.some((part) => part.quote === 'single' && matters.test(part.text));
  });
  return needs && !open;
}

/** A recipe line that needs its backslash-newlines gets the general form of a script, which keeps them. */
export const lowerContinuations: Plugin<[], Root> = () => (tree, file) => {
  if (!mustLower(stateOf(file).target, 'continuations')) return;
  const context = contextOf(tree, file);
  // A `define` has joined its continued lines on every make.
  if (context.stages > 1) return;
  for (const rule of rulesOf(tree)) {
    const drafts = rule.children
      .filter(
        (line) =>
          line.type === 'command' &&
          line.value.includes('\n') &&
          /['#]/.test(line.value) &&
          !/mkpp[._]/.test(line.value),
      )
      .map((line) => draft([line], rule, context, { kind: 'line' }))
      .filter(
        ({ script: { value }, unclosed }) =>
          !unclosed.length && needsItsNewlines(edited(value, joinedByMake(value))),
      );
    if (!drafts.length || shellOf(context.facts, rule) === 'foreign') continue;
    for (const { script } of drafts) {
      script.edits.push(...joinedByMake(script.value));
      noteLowered(file, script, rule.targets, 'backslash-newline', "may be Apple's, which would drop it");
      const effect = 'takes the backslash-newlines out of this line, which changes what it does';
      reportForApple(file, script, effect, 'move the command into a script file');
    }
    adopt(rule, drafts, context);
  }
};
