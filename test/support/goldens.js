import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { which } from './tools.js';

const readIfThere = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** Every folder under golden/; docs/architecture.md describes its files. */
export const goldens = readdirSync('golden').map((name) => {
  const path = (file) => join('golden', name, file);
  const read = (file) => readIfThere(path(file));
  const { needs = [], ...settings } = JSON.parse(read('case.json'));
  const run = read('run.sh');
  return { name, path, read, run, ...settings, runnable: run !== undefined && needs.every(which) };
});
