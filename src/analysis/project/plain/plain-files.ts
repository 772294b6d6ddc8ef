import type { Reader } from '../files.js';

// A project is made of sources, and finds the one for NAME as NAME.in. To check plain Makefiles, or to try how they
// would do as sources, each is given that name.

export const asSourceName = (path: string): string => (path === '-' ? path : `${path}.in`);

export const asPlainName = (path: string): string => path.replace(/\.in$/, '');

/** A reader for which each file that passes the test is a source. */
export function withPlainSources(reader: Reader, isSource: (path: string) => boolean): Reader {
  const isPlain = (path: string): boolean => path.endsWith('.in') && isSource(asPlainName(path));
  return { ...reader, isPlain, read: (path) => reader.read(isPlain(path) ? asPlainName(path) : path) };
}
