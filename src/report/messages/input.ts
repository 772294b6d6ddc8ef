import { entry } from './entry.js';

/** The input as a whole. */
export const inputMessages = {
  'empty-input': entry('warning', () => [
    'the input is empty',
    'in `mkpp F > F` the shell empties F before mkpp reads it; keep the source as Makefile.in',
  ]),
  'missing-input': entry('error', () => [
    'the reader has no such file',
    'name each source by the path that the reader knows it by',
  ]),
  'binary-input': entry('error', () => [
    'this is a binary file, not a Makefile: it holds a NUL byte',
    'name the source file, saved as UTF-8 or UTF-16',
  ]),
  'input-too-large': entry('error', (limit: string) => [
    `the input is too large: the limit is ${limit}`,
    'move the generated parts into files of their own, and include them',
  ]),
  'nesting-too-deep': entry('error', (what: string, limit: number) => [
    `${what} nested over ${limit.toLocaleString('en')} deep`,
    'give the inner parts names of their own',
  ]),
};
