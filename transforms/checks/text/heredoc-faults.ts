import type { Site } from '../../../src/report/report.js';
import { makeText } from '../../../src/syntax/expressions/make-text.js';
import { within } from '../../../src/syntax/positions.js';
import type { Heredoc, Line } from '../../../src/syntax/tree.js';
import type { Visitors } from '../check.js';

export type Faulty = Heredoc & Required<Pick<Heredoc, 'fault'>>;

/** Visitors for each here-document under a pragma that never ends. `opener` is the place of its `<<WORD`. */
export function eachFaultyHeredoc(visit: (heredoc: Faulty, opener: Site) => void): Visitors {
  let line: Line | undefined;
  return {
    statement(node) {
      if (node.type !== 'heredoc') line = node;
      if (node.type !== 'heredoc' || !node.fault || !line) return;
      const text = makeText(line);
      const at = Math.max(0, text.lastIndexOf('<<', text.lastIndexOf(node.delimiter)));
      visit(node as Faulty, {
        position: within(line, text.slice(0, at), /^<<-?\s*\S*/.exec(text.slice(at))?.[0] ?? ''),
      });
    },
  };
}
