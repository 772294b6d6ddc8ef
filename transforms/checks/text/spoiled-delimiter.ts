import { wholeLine } from '../../../src/syntax/positions.js';
import { defineCheck } from '../check.js';
import { eachFaultyHeredoc } from './heredoc-faults.js';

export default defineCheck({
  id: 'spoiled-delimiter',
  level: 'error',
  about: 'White space follows the delimiter, so it does not match.',
  examples: [
    {
      wrong: '#@heredoc\nall:\n\tcat <<EOF\n\ttext\n\tEOF \n',
      right: '#@heredoc\nall:\n\tcat <<EOF\n\ttext\n\tEOF\n',
    },
  ],
  create: ({ report }) =>
    eachFaultyHeredoc(({ fault, delimiter, lines }, opener) => {
      if (fault.cause !== 'trailing-space') return;
      // A no-break space after the opening word is part of that word.
      const word = delimiter.replace(/[\u00a0\udca0]$/, '');
      report(
        word === delimiter ? { position: wholeLine(fault.line, lines.at(-1) ?? '') } : opener,
        `trailing space keeps this ${word} from ending its here-document`,
        `remove the white space after ${word}`,
      );
    }),
});
