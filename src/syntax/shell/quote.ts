import type { Quote } from './types.js';

/** The character that opens and closes each kind of quoting. */
export const quoteMarks: Record<Quote, string> = { none: '', single: "'", double: '"' };

/** A file's name as one word of a command that the user is told to run. */
export const shellWord = (path: string): string =>
  /^[\w@%+=:,./-]+$/.test(path) ? path.replace(/^-/, './-') : `'${path.replaceAll("'", "'\\''")}'`;
