import { readFileSync } from 'node:fs';

/** The fenced blocks of one language in a Markdown file. */
export const blocksOf = (path, language) =>
  [...readFileSync(path, 'utf8').matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
    .filter(([, name]) => name === language)
    .map(([, , body]) => body);
