/** A file's name as one word of a command that the user is told to run. */
export const shellWord = (path: string): string =>
  /^[\w@%+=:,./-]+$/.test(path) ? path.replace(/^-/, './-') : `'${path.replaceAll("'", "'\\''")}'`;
