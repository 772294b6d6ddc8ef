import { holderOf } from '../../../src/analysis/variables/readers.js';
import type { Value, Variables } from '../../../src/analysis/variables/variables.js';
import type { Script } from '../../../src/script/types.js';
import { countWhile } from '../../../src/syntax/bisect.js';
import { callsIn } from '../../../src/syntax/expressions/search.js';
import type { Call } from '../../../src/syntax/expressions/tree.js';
import { isDeferred } from '../../../src/syntax/expressions/make-text.js';
import { asWritten, referencesWithin, toMarked } from '../../../src/syntax/marked.js';
import { splitWords } from '../../../src/syntax/references.js';
import { baseName, invocationsOf } from '../../../src/syntax/shell/programs.js';
import { scanShell } from '../../../src/syntax/shell/scan.js';
import type { Word } from '../../../src/syntax/shell/types.js';
import { commandsIn } from '../../../src/syntax/shell/visit.js';
import { unquoted } from '../../../src/syntax/shell/words.js';
import { defineCheck, type RunCommand, type ScriptContext } from '../check.js';
import { rewrittenOrChecked } from '../shell-questions.js';

const nameOf = (word: Word): string => asWritten(unquoted(word));

const operandsOf = (args: Word[]): Word[] => args.filter(({ text }) => !text.startsWith('-'));

/** Stands for the state of the repository, which `git describe` and its kin read. */
const repository = 'the repository';

const outputOptions = new Map([
  ['tar', '-C'],
  ['unzip', '-d'],
  ['wget', '-O'],
]);

/** What a command writes whose last operand is its destination: that, or a file for each source if it ends in `/`. */
function destinationsOf(operands: Word[]): string[] {
  const [last = '', ...sources] = operands.map(nameOf).reverse();
  if (!sources.length) return [];
  return last.endsWith('/') ? sources.map((name) => last + baseName(name)) : [last];
}

function writtenBy({ syntax, program, args }: RunCommand): string[] {
  const operands = operandsOf(args);
  const [verb] = operands;
  if (program === 'git' && /^(commit|tag)$/.test(verb?.text ?? ''))
    return operands.length > 1 || verb?.text !== 'tag' ? [repository] : [];
  const isEdit = program === 'sed' && args.some(({ text }) => text.startsWith('-i'));
  const words = [
    ...syntax.redirects.flatMap(({ operator, target }) => (/^&?>[>|]?$/.test(operator) ? target : [])),
    ...(/^(touch|tee)$/.test(program) ? operands : []),
    ...args.filter((_, index) => args[index - 1]?.value === (outputOptions.get(program) ?? '-o')),
  ];
  const writesLast = isEdit || /^(cp|mv|ln|install)$/.test(program);
  return [...words.map(nameOf), ...(writesLast ? destinationsOf(operands) : [])];
}

/** These take a name, and do not look at the file. */
const onlyNames = /^(echo|printf|dirname|basename|expr|mkdir|rm|touch)$/;

function readBy({ name, args: [text] }: Call): string[] {
  if (name === 'file') return text.source.startsWith('<') ? [text.source.slice(1).trim()] : [];
  if (name !== 'shell') return splitWords(text.source);
  return commandsIn(scanShell(toMarked(text.source)).list).flatMap((command) => {
    const { program = '', name: tool, args = [] } = invocationsOf(command)[0] ?? {};
    if (program === 'git' && /^(describe|rev-parse|log)$/.test(args[0]?.text ?? '')) return repository;
    const inputs = command.redirects.flatMap(({ operator, target }) => (operator === '<' ? target : []));
    if (tool?.text.includes('/')) inputs.push(tool);
    const names = [...inputs, ...(onlyNames.test(program) ? [] : operandsOf(args))].map(nameOf);
    return /^(ls|find)$/.test(program) ? names.flatMap((name) => [name, name.replace(/\/?$/, '/*')]) : names;
  });
}

/** Whether a name or a pattern takes in a file that was written, or a file in a folder that was. */
function takesIn(read: string, written: string): boolean {
  if (/^(\.?|\/dev\/.*)$/.test(written)) return false;
  const pattern = (): string => read.replace(/[^\w*/]/g, '\\$&').replace(/\*+/g, '[^/]*');
  return (
    read === written ||
    read.startsWith(`${written}/`) ||
    (/^[^*]*\*[^*]*$/.test(read) && /\w/.test(read) && new RegExp(`^${pattern()}$`).test(written))
  );
}

const lookers = ['shell', 'wildcard', 'realpath', 'file'];
const looksAtFiles = (text: string): boolean => callsIn(text, ...lookers).length > 0;
const holderOfLook = holderOf(looksAtFiles);

/** The calls that expanding a reference makes, also in the variables that make expands at each use. */
function lookersIn(source: string, variables: Variables): Call[] {
  const isLazy = ({ node }: Value): boolean => isDeferred(node);
  const values = [...variables.reach(source, isLazy).names].flatMap((name) => variables.values(name));
  // A canned recipe has an order of its own.
  const texts = values.filter((value) => isLazy(value) && !value.multiline).map(({ text }) => text);
  return [source, ...texts].flatMap((text) => callsIn(text, ...lookers));
}

/** How many lines, and how many writes, are looked back over. So a long recipe takes linear time. */
const nearby = 50;

function checkRecipe({
  recipe,
  commandsOf,
  facts: { variables },
  script: visited,
  report,
}: ScriptContext): void {
  const plain = (name: string): string => variables.resolve(name).replace(/^(\.\/)+|\/$/g, '');
  const writesOf = (script: Script): { name: string; end: number }[] =>
    commandsOf(script).flatMap((command) =>
      writtenBy(command).map((name) => ({ name, end: script === visited ? command.end : 0 })),
    );
  const index = recipe.indexOf(visited);
  const writes = recipe.slice(Math.max(0, index - nearby), index + 1).flatMap(writesOf);
  writes.sort((a, b) => a.end - b.end);
  for (const reference of referencesWithin(visited.value)) {
    const count = countWhile(writes, ({ end }) => end <= reference.start);
    const earlier = writes.slice(Math.max(0, count - nearby), count);
    const reads = earlier.length ? lookersIn(reference.source, variables).flatMap(readBy).map(plain) : [];
    const found = earlier.find(({ name }) => reads.some((read) => takesIn(read, plain(name))));
    if (found)
      report(
        reference,
        `make expands this before the recipe's first line runs, so it reads ${found.name} as it was before`,
        'have the shell do it, with $$(COMMAND) or a bare pattern; or move the earlier command to a prerequisite',
      );
  }
}

export default defineCheck({
  id: 'early-expansion',
  about:
    'make expands a whole recipe before its first line runs. So a `$(shell …)` or `$(wildcard …)` does not see what an earlier line writes. Without a pragma, only `--lint` and editors report it.',
  examples: [
    {
      wrong: '#@multiline\nall:\n\t@echo 2 > VERSION\n\techo "v$(shell cat VERSION)"\n',
      right: '#@multiline\nall:\n\t@echo 2 > VERSION\n\techo "v$$(cat VERSION)"\n',
      prints: 'v2\n',
    },
  ],
  create: (file) => ({
    origins: rewrittenOrChecked(file),
    mentions: ['$'],
    script({ value }, context) {
      const text = asWritten(value);
      if (looksAtFiles(text) || holderOfLook(text, context.facts) !== undefined) checkRecipe(context);
    },
  }),
});
