import { expect, test } from 'vitest';
import { withCommand } from '../support/command.js';
import { blocksOf } from '../support/docs.js';
import { which } from '../support/tools.js';

if (!which('nvim')) console.warn('skipped: the test in a real editor needs nvim on PATH');

/** Types a fault, takes its first quick fix, and saves. */
const session = `
local function waitFor(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'no diagnostics came')
end
vim.cmd('edit rules.mk.in')
vim.api.nvim_buf_set_lines(0, 2, 3, true, { '\\techo 😀 $HOME' })
waitFor(1)
local found = vim.diagnostic.get(0)[1]
local underlined = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]
io.stdout:write(vim.bo.filetype, ' ', found.code, ' ', underlined)

vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
vim.ui.select = function(actions, _, choose) choose(actions[1]) end
vim.lsp.buf.code_action()
waitFor(0)
vim.cmd('write')
`;

test.runIf(which('nvim'))(
  'with the manual’s lines, Neovim shows a message at its place and mends it',
  async () => {
    const { stdout, stderr, files } = await withCommand(
      {
        'init.lua': blocksOf('docs/editors.md', 'lua')[0],
        'session.lua': session,
        'rules.mk.in': '#@multiline\na:\n\ttrue\n',
      },
      `export XDG_CACHE_HOME="$PWD/.nvim" XDG_STATE_HOME="$PWD/.nvim" XDG_DATA_HOME="$PWD/.nvim"
    nvim --headless -n -i NONE -u init.lua -c 'luafile session.lua' -c 'qa!' < /dev/null`,
    );
    expect(stdout, stderr).toMatch(/^make single-dollar \$H(OME)?$/);
    expect(files['rules.mk.in']).toBe('#@multiline\na:\n\techo 😀 $$HOME\n');
  },
);
