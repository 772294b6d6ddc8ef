import type { Plugin } from 'unified';
import { report } from '../../src/report/report.js';
import { makeText } from '../../src/syntax/make-text.js';
import { wholeLine, within } from '../../src/syntax/positions.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

const nearMisses = {
  indented: "is indented; it takes the recipe's tab and nothing more, or tabs under <<-",
  continued: 'is joined to the line above it by a backslash',
};

/** Reports each governed here-document that never ends. */
export const checkDelimiters: Plugin<[], Root> = () => (tree, file) => {
  let opener: Line | undefined;
  eachLine(tree, (node) => {
    if (node.type !== 'heredoc') opener = node;
    if (node.type !== 'heredoc' || !node.fault || !opener) return;
    const { fault, delimiter, lines } = node;
    const text = makeText(opener);
    const at = Math.max(0, text.lastIndexOf('<<', text.lastIndexOf(delimiter)));
    const site = {
      position: within(opener, text.slice(0, at), /^<<-?\s*\S*/.exec(text.slice(at))?.[0] ?? ''),
    };
    if (fault.cause === 'missing') report(file, 'unterminated-heredoc', site, delimiter);
    else if (fault.cause === 'trailing-space') {
      // A no-break space after the opening word is part of that word.
      const word = delimiter.replace(/[\u00a0\udca0]$/, '');
      report(
        file,
        'spoiled-delimiter',
        word === delimiter ? { position: wholeLine(fault.line, lines.at(-1) ?? '') } : site,
        word,
      );
    } else {
      const why = `the ${delimiter} on line ${fault.line} ${nearMisses[fault.cause]}`;
      report(file, 'unterminated-heredoc', site, delimiter, why);
    }
  });
};
