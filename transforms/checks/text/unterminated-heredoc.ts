import { sourceLine } from '../../../src/report/report.js';
import { wholeLine } from '../../../src/syntax/positions.js';
import { defineCheck } from '../check.js';
import { eachFaultyHeredoc } from './heredoc-faults.js';

const nearMisses = {
  indented: "is indented; it takes the recipe's tab and nothing more, or tabs under <<-",
  continued: 'is joined to the line above it by a backslash',
};

export default defineCheck({
  id: 'unterminated-heredoc',
  level: 'error',
  about: 'No line holds just the delimiter.',
  examples: [
    {
      wrong: '#@heredoc\nall:\n\tcat <<EOF\n\ttext\n',
      right: '#@heredoc\nall:\n\tcat <<EOF\n\ttext\n\tEOF\n',
    },
  ],
  create: ({ file, report }) =>
    eachFaultyHeredoc(({ fault, delimiter }, opener) => {
      if (fault.cause === 'trailing-space') return;
      const why =
        fault.cause === 'missing'
          ? `no line holds just ${delimiter}`
          : `the ${delimiter} on line ${sourceLine(file, { position: wholeLine(fault.line, '') })} ${nearMisses[fault.cause]}`;
      report(
        opener,
        `this here-document never ends: ${why}`,
        `end it with a line that holds ${delimiter} and nothing else`,
      );
    }),
});
