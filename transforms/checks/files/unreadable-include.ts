import { defineCheck } from '../check.js';
import { unreadIncludes } from './unread-includes.js';

export default defineCheck({
  id: 'unreadable-include',
  level: 'portability',
  about:
    'Under `--lint` and `--init`, an include names a folder, a binary or special file, or a broken link.',
  examples: [
    {
      wrong: 'include mk\n# mk/rules.mk\nall:\n',
      right: 'include mk/rules.mk\n# mk/rules.mk\nall:\n',
      lint: true,
    },
  ],
  applies: ({ isPlain }) => isPlain,
  file(_, { file, report }) {
    for (const { node, path = '', conditional } of unreadIncludes(file).filter(({ isThere }) => isThere))
      report(
        { position: node.position, conditional },
        `${path} cannot be read as a Makefile: it is a folder, a binary or special file, or a broken link`,
        'name the makefile itself',
      );
  },
});
