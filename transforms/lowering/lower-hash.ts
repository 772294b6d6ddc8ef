import type { Plugin } from 'unified';
import { endsAtHash, hashesInReferences } from '../../src/analysis/versions/features.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { reportLowerable } from '../../src/report/lint.js';
import { gnuLacks, noteLowered, staysAsWritten } from '../../src/report/lowering.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine, subjectOf } from '../../src/syntax/walk.js';

function withoutHashes(text: string): string {
  let [result, from] = ['', 0];
  for (const { at, isEscaped } of hashesInReferences(text)) {
    if (isEscaped) continue;
    const before = text.slice(from, at);
    // `$#` is the variable of that name.
    result += before + (before.replaceAll('$$', '').endsWith('$') ? '($(mkpp.HASH))' : '$(mkpp.HASH)');
    from = at + 1;
  }
  return result + text.slice(from);
}

/** Before 4.3 a `#` starts a comment even inside a function call, so a variable brings it there. */
export const lowerHash: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'hash-in-function')) return;
  eachLine(tree, (node, conditional) => {
    if (!endsAtHash(node) || isHelper(node)) return;
    const subject = subjectOf(node);
    const [name, value] = [withoutHashes(subject), withoutHashes(node.value)];
    if ((name === subject && value === node.value) || staysAsWritten(file, node)) return;
    node.value = value;
    if (node.type === 'assignment') node.name = name;
    if (!node.position) return;
    noteLowered(file, node, subject, '# in a function', 'would take it for a comment');
    reportLowerable(
      file,
      { position: node.position, conditional },
      'a # inside a function call',
      'hash-in-function',
    );
  });
};
