import { plainName } from '../expressions/search.js';
import type { ShellCommand, Word } from './types.js';
import { findAction, remote, wrappers } from './wrappers.js';

// Which program a command runs: `sudo -u ci env LANG=C nice sed -i …` runs sed.

export interface Invocation {
  /** Its name without the folder; `make` for `$(MAKE)`. Empty if the text does not show it. */
  program: string;
  /** A guess at its kind, for a name that is not exact: `ar` for `$(AR)`, `$(CROSS)ar` and `arm-none-eabi-ar`. */
  tool: string;
  /** The word that names it. */
  name: Word;
  /** For a wrapper, only its own options. */
  args: Word[];
  /** The `NAME=VALUE` words before it. */
  environment: Word[];
  /** The `env`, `xargs`, `find` and the like that start it, the outermost first. */
  wrappers: Invocation[];
  /** It is a wrapper, and a further word would name the command that it starts. */
  awaitsCommand: boolean;
  /** It is `docker`, `ssh` or the like: what its arguments say happens on another system. */
  runsElsewhere: boolean;
}

/** The runs of words that a word may stand for, or undefined to take it as it is. */
export type Resolver = (word: Word, followsWrapper: boolean) => Word[][] | undefined;

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The NAME of a word that has the form `NAME=VALUE`. */
export const assignedName = ({ text }: Word): string | undefined => /^["']?(\w+)\+?=/.exec(text)?.[1];

function invoke(name: Word, { environment, wrappers: outer }: Lead): Invocation {
  const last = name.parts.at(-1);
  const ending = last?.type === 'literal' ? last.text : '';
  const variable = last?.type === 'reference' ? (plainName(last.source) ?? '') : '';
  const known = variable === 'MAKE' && name.parts.length === 1 ? 'make' : '';
  const program = baseName(name.value ?? (ending.includes('/') ? ending : known));
  const likely = program || ending || variable.toLowerCase();
  const tool =
    likely
      .replace(/-[\d.]+$/, '')
      .split(/[-_]/)
      .at(-1) ?? '';
  const runsElsewhere = remote.test(program || name.text);
  return { program, tool, name, args: [], environment, wrappers: outer, awaitsCommand: false, runsElsewhere };
}

/** What has been read of a command, before the name of its program. */
interface Lead extends Pick<Invocation, 'environment' | 'wrappers'> {
  /** How many words the last wrapper still takes: as an option's argument, and as operands. */
  optionWords: number;
  operands: number;
}

/** Gives the word to the last wrapper, if it is one of that wrapper's own. */
function takeForWrapper(word: Word, lead: Lead): boolean {
  const wrapper = lead.wrappers.at(-1);
  const rule = wrapper && wrappers.get(wrapper.program);
  if (!rule) return false;
  if (lead.optionWords) lead.optionWords--;
  else if (word.text.startsWith('-')) lead.optionWords = Number(rule.takesWord?.test(word.text) ?? false);
  else if (lead.operands) lead.operands--;
  else return false;
  wrapper.args.push(word);
  return true;
}

/** The commands after each `-exec` of a `find`. */
function actionsOf({ args }: Invocation): Word[][] {
  const actions: Word[][] = [];
  let open: Word[] | undefined;
  for (const word of args) {
    if (open && (word.value === ';' || word.value === '+')) open = undefined;
    else if (open) open.push(word);
    else if (findAction.test(word.text)) actions.push((open = []));
  }
  return actions;
}

/** Each variable may have several values, so the ways through one command are bounded. */
const maxBranches = 32;

/**
 * The programs that a command may run. With no `resolve` that is one, or `find` and what it starts; it is none for an
 * assignment or a compound command.
 */
export function invocationsOf(command: ShellCommand, resolve?: Resolver): Invocation[] {
  if (command.kind !== 'simple') return [];
  let branches = 0;

  function branch(words: Word[], lead: Lead): Invocation[] {
    branches++;
    const copies = lead.wrappers.map((wrapper) => ({ ...wrapper, args: [...wrapper.args] }));
    return follow(words, { ...lead, environment: [...lead.environment], wrappers: copies });
  }

  function follow(words: Word[], lead: Lead): Invocation[] {
    for (const [index, word] of words.entries()) {
      if (takeForWrapper(word, lead)) continue;
      if (assignedName(word) !== undefined) {
        lead.environment.push(word);
        continue;
      }
      const choices = branches < maxBranches ? resolve?.(word, lead.wrappers.length > 0) : undefined;
      if (choices) return choices.flatMap((choice) => branch([...choice, ...words.slice(index + 1)], lead));
      const found = invoke(word, lead);
      const rule = wrappers.get(found.program);
      if (rule && !rule.startsNothing?.test(words[index + 1]?.text ?? '')) {
        lead.wrappers.push({ ...found, wrappers: [] });
        lead.operands = rule.operands ?? 0;
        continue;
      }
      found.args = words.slice(index + 1);
      if (found.program !== 'find' || branches >= maxBranches) return [found];
      const inner = { ...lead, wrappers: [...lead.wrappers, found] };
      const actions = actionsOf(found).slice(0, maxBranches);
      return [found, ...actions.flatMap((action) => branch(action, inner))];
    }
    const last = lead.wrappers.pop();
    const awaitsCommand = !lead.optionWords && !lead.operands;
    return last ? [{ ...last, wrappers: lead.wrappers, awaitsCommand }] : [];
  }

  return follow(command.words, {
    environment: [...command.assignments],
    wrappers: [],
    optionWords: 0,
    operands: 0,
  });
}
