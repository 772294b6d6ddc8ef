import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'unread-pragma',
  about:
    'Under `--lint`, a plain Makefile has a pragma, which make takes for a comment. Run `mkpp --init`, or do without it.',
  examples: [{ wrong: '#@multiline\nall:\n\tcd /\n\tpwd\n', right: 'all:\n\tcd /; pwd\n', lint: true }],
  applies: ({ isPlain }) => isPlain,
  pragma(node, { report }) {
    if (node.name !== 'make-version' && node.name !== 'allow')
      report(
        node,
        `#@${node.name} does nothing here: this file is no source, so make reads it as a comment`,
        'make the file a source with mkpp --init',
      );
  },
});
