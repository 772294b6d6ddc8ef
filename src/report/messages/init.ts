import { entry } from './entry.js';

/** What `--init` would change for the worse. */
export const initMessages = {
  'included-source': entry('portability', (path: string) => [
    `this would also include the new source ${path}, so make would read that text twice`,
    'end the wildcard in .mk, or write $(filter-out %.in,$(wildcard …))',
  ]),
  'matched-source': entry('warning', (word: string, path: string) => [
    `${word} now also names the source ${path}`,
    `narrow it, or take the source out with $(filter-out ${path},$(wildcard …))`,
  ]),
  'remade-makefile': entry('warning', (paths: string[]) => [
    `make would write ${paths.join(', ')} with this recipe once the source is newer, and mkpp's work would be lost`,
    `end the file with the line \`${paths.join(' ')}: ;\`, so that make leaves that to mkpp`,
  ]),
  'ignored-source': entry('warning', (path: string) => [
    `git ignores ${path}, so a commit would leave the source out`,
    `run: git add --force ${path}`,
  ]),
  'left-alone': entry('warning', (why: string) => [
    `this line needs a newer make, and mkpp leaves the file alone: ${why}`,
    'change the line where the file comes from, or declare the version that it needs',
  ]),
};
