import { leadingReference } from '../../syntax/expressions/search.js';
import { keptIn, onceEach } from '../../syntax/maps.js';
import { asWritten, toMarked } from '../../syntax/marked.js';
import { assignedName, invocationsOf, type Invocation } from '../../syntax/shell/programs.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { ShellCommand, Word } from '../../syntax/shell/types.js';
import { expansionsOf } from '../variables/expansions.js';
import type { Variables } from '../variables/variables.js';

/** The words of the command that some make text leaves unfinished: `nice -n 5` for `@cd src && nice -n 5`. */
function openWords(source: string, prefixes: boolean): Word[] | undefined {
  const text = `${toMarked(source)} :`;
  const { list, open } = scanShell(text, { prefixes });
  const command = list.at(-1)?.pipelines.at(-1)?.commands.at(-1);
  const isOpen = !open && command?.kind === 'simple' && command.words.at(-1)?.end === text.length;
  return isOpen && !text.includes('\n') ? [...command.assignments, ...command.words.slice(0, -1)] : undefined;
}

/** The runs of words that a command's first word may stand for, unless the project does not show them. */
function choicesFor(
  written: string,
  variables: Variables,
  targets: string[],
  prefixes: boolean,
): Word[][] | undefined {
  // `$(Q)` is `@` or nothing, wherever it is set.
  const lead = leadingReference(written);
  const source = lead?.name === 'Q' && !variables.has('Q') ? written.slice(lead.end) : written;
  const values = expansionsOf(variables, source, targets);
  const choices = values.includes(written) ? [undefined] : values.map((value) => openWords(value, prefixes));
  if (!choices.every((words) => words !== undefined)) return undefined;
  // Whichever settings `$(BUILD_ENV)` gives, the same program follows. The last choice has the most of them.
  return choices.flat().every(assignedName) ? choices.slice(-1) : choices;
}

/** Thousands of canned recipes may start with one `$(MAKE)` or `$(INSTALL)`. */
const answersFor = onceEach<Variables, Map<string, Word[][] | undefined>>(() => new Map());

/**
 * The programs that a command may run in the recipe of `targets`, through wrappers and through the variables that the
 * project shows. Only the words up to a program's name are looked through. A word out of a variable has the `start`
 * and `end` of the word that holds the reference.
 */
export function programsRunBy(
  command: ShellCommand,
  variables: Variables,
  targets: string[] = [],
): Invocation[] {
  const answers = answersFor(variables);
  return invocationsOf(command, ({ text, references, start, end }, followsWrapper) => {
    if (!references.length) return undefined;
    const key = `${followsWrapper} ${targets.join(' ')}\n${text}`;
    const choices = keptIn(answers, key, () =>
      choicesFor(asWritten(text), variables, targets, !followsWrapper),
    );
    return choices?.map((words) => words.map((word) => ({ ...word, start, end })));
  });
}
