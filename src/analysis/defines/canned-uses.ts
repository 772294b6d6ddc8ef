import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand, type Place } from '../../syntax/shell/visit.js';
import { splitPrefix } from '../../syntax/shell/prefix.js';
import { toMarked } from '../../syntax/marked.js';
import type { Command } from '../../syntax/tree.js';
import { perProject, type Facts } from '../source-facts.js';
import { nameGivenBy } from '../variables/text-variables.js';
import { allCommandLines } from '../../syntax/walk.js';

// What the line that uses a canned recipe does about its failure, which the canned recipe cannot see.

export interface CannedUse {
  name: string;
  reference: string;
  /** The line goes on after a failure. */
  carriesOn: boolean;
  /** Its status is tested, which turns `set -e` off inside it. */
  isTested: boolean;
}

const turnsOffErrexit = ({ pipeline, item, failure }: Place): boolean =>
  pipeline.negated ||
  pipeline !== item.pipelines.at(-1) ||
  (failure === 'carries-on' && pipeline.commands.length === 1 && !item.background);

/** The variables that stand as whole commands in a recipe line. */
export function cannedUsesIn({ value }: Command): CannedUse[] {
  const { flags, rest } = splitPrefix(value);
  const uses: CannedUse[] = [];
  eachCommand(scanShell(toMarked(rest)).list, (command, place) => {
    const [word, other] = command.kind === 'simple' ? command.words : [];
    const use = word?.references.at(-1);
    if (!use || other || use.end !== word?.end) return;
    const carriesOn = flags.includes('-') || place.failure !== 'stops';
    uses.push({
      name: nameGivenBy(use.source),
      reference: use.source,
      carriesOn,
      isTested: turnsOffErrexit(place),
    });
  });
  return uses;
}

/** The uses in those recipe lines of a project that have this pattern. */
const usesInLines = ({ trees }: Facts, pattern: RegExp): CannedUse[] =>
  allCommandLines(trees)
    .filter(({ value }) => pattern.test(value))
    .flatMap(cannedUsesIn);

/** The canned recipes after whose failure some recipe of the project goes on. */
export const outlivedBy = perProject(
  (facts) =>
    new Set(usesInLines(facts, /^[ \t@+]*-|[;|]/).flatMap(({ name, carriesOn }) => (carriesOn ? name : []))),
);

/** The variables that some recipe line uses among other commands, so that the shell may run them twice or never. */
export const amongCommands = perProject(
  (facts) => new Set(usesInLines(facts, /[;&|]/).map(({ name }) => name)),
);
