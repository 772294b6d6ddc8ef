import type { Input } from './address.js';
import chunk from './examples/chunk.in';
import heredoc from './examples/heredoc.in';
import oldMake from './examples/old-make.in';
import plainMakefile from './examples/plain-makefile.in';
import plainValues from './examples/plain-values.in';
import python from './examples/python.in';
import shell from './examples/shell.in';
import text from './examples/text.in';
import tooNew from './examples/too-new.in';

/** An example declares its version in its text. The menu would override what the reader writes there. */
const example = (title: string, source: string, lint = false): Input & { title: string } => ({
  title,
  source,
  version: '',
  lint,
});

export const examples = [
  example('Write a config file', heredoc),
  example('A shell script as a recipe', shell),
  example('Python as a recipe', python),
  example('A help text', text),
  example('Thousands of files', chunk),
  example('Shorter output', plainValues),
  example('New syntax on a Mac', oldMake),
  example('What an old make cannot do', tooNew),
  example('Check a plain Makefile', plainMakefile, true),
];
