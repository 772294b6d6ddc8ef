import { either, entry } from './entry.js';

/** `#@chunk` */
export const listMessages = {
  'bad-batch-size': entry('error', (size: string) => [
    `the batch size must be a positive whole number of at most 1000000, not ${size}`,
    'write #@chunk 500, or leave the number out',
  ]),
  'ambiguous-list': entry('error', (names: string[], head: string, together?: string) => [
    `which list should be split: ${either(names)}?`,
    (together
      ? `if they are one list, write ${head} ${together}; else name one, and every batch gets the rest: `
      : 'name it: ') + either(names.map((name) => `${head} ${name}`)),
  ]),
  'guessed-list': entry('warning', (chosen: string, other: string, place: string, head: string) => [
    `${chosen} is taken for the list, but ${place === 'assignment' ? `${other}, in an assignment, could be it` : `the canned recipe ${other} could hold it`}`,
    `if that is right, write ${head} ${chosen}; if not, make the list an argument of a command in this recipe, and name it`,
  ]),
  'list-not-found': entry('error', (name?: string) => [
    `${name ? `${name} is not` : 'there is no list'} among the arguments of the governed commands`,
    'pass the list to a command as a make reference, and name that reference in the pragma',
  ]),
  'unbatchable-list': entry('error', (why: string, fix: string) => [
    `this list cannot be split: ${why}`,
    fix,
  ]),
  'batched-output': entry('error', (option: string, spelling: string) => [
    `each batch would overwrite the output of the last (${option})`,
    `run the command once with #@chunk as-file, and ${spelling}`,
  ]),
  'batch-changes-result': entry('warning', (command: string, spelling: string) => [
    `\`${command}\` gives another result when it runs in batches`,
    `run it once with #@chunk as-file, and ${spelling}`,
  ]),
  'bare-list-file': entry('warning', (program: string, spelling: string) => [
    `as-file puts the name of a file here, and \`${program}\` would work on that file, not on the list in it`,
    spelling,
  ]),
  'batched-syntax': entry('warning', (syntax?: string) => [
    syntax
      ? `a variable in this command holds \`${syntax}\`, which would happen again for each batch`
      : 'the list holds shell operators, which would go to one batch alone',
    'write the shell syntax in the recipe itself, where it happens once',
  ]),
  'exported-list': entry('warning', (name: string) => [
    `${name} is exported, and a huge environment breaks every command`,
    `add \`unexport ${name}\``,
  ]),
  'chunk-under-oneshell': entry('error', (fix: string) => [
    'under .ONESHELL the batches would be joined into one line again',
    fix,
  ]),
};
