import { defineCheck } from '../check.js';
import { unreadIncludes } from './unread-includes.js';

export default defineCheck({
  id: 'unfollowed-include',
  level: 'note',
  about:
    'Under `--lint` and `--init`, an included file is missing, or only make can tell its name. If it must stay so, name that file too.',
  examples: [
    {
      wrong: 'include $(shell ./where)/rules.mk\n# rules.mk\nall:\n',
      right: 'include rules.mk\n# rules.mk\nall:\n',
      lint: true,
    },
  ],
  applies: ({ isPlain }) => isPlain,
  file(_, { file, report }) {
    for (const { node, path, isThere } of unreadIncludes(file)) {
      if (path === undefined)
        report(
          node,
          'only make can tell which file this is, so it was not checked',
          'write the name out, or give its variable one value',
        );
      else if (!isThere)
        report(
          node,
          `${path} is missing, so it was not checked`,
          'run mkpp where that file exists, or write -include if it may be missing',
        );
    }
  },
});
