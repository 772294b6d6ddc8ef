import { posix } from 'node:path';
import { compileProject, encode } from '../../src/index.ts';

/** A reader for an object of files. */
const readerFor = (files) => ({
  read: (path) => files[posix.normalize(path)],
  list: (folder) => {
    const start = posix.normalize(`${folder}/`).replace(/^\.\//, '');
    const inside = Object.keys(files).filter((name) => name.startsWith(start));
    return [...new Set(inside.map((name) => name.slice(start.length).split('/')[0]))];
  },
});

/** Compiles the text of a Makefile.in, or the `*.in` among some files. `files` holds the results too. */
export function compileFiles(sources, makeVersion, named) {
  const given =
    typeof sources === 'string' || sources instanceof Uint8Array ? { 'Makefile.in': sources } : sources;
  const paths = named ?? Object.keys(given).filter((name) => name.endsWith('.in'));
  const results = compileProject(paths, readerFor(given), { makeVersion }).files;
  const written = results
    .filter((result) => result.named && result.output !== undefined)
    .map(({ path, output }) => [path.slice(0, -'.in'.length), encode(output)]);
  return {
    messages: results.flatMap(({ messages }) => messages),
    files: { ...given, ...Object.fromEntries(written) },
  };
}

/** Checks the plain Makefile among some files. */
export const lintFiles = (files, options) => ({
  messages: compileProject(['Makefile'], readerFor(files), { lint: true, ...options }).files.flatMap(
    ({ messages }) => messages,
  ),
  files,
});
