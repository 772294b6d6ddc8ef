import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand, type Place } from '../../syntax/shell/visit.js';
import { splitPrefix } from '../../syntax/shell/prefix.js';
import { toTemplate } from '../../syntax/template.js';
import type { Command } from '../../syntax/tree.js';
import { eachLine } from '../../syntax/walk.js';
import { perProject } from '../source-facts.js';
import { nameGivenBy } from '../variables/text-variables.js';

// What the line that uses a canned recipe does about its failure, which the canned recipe cannot see.

export interface CannedUse {
  name: string;
  reference: string;
  /** The line goes on after a failure. */
  carriesOn: boolean;
  /** Its status is tested, which turns `set -e` off inside it. */
  isTested: boolean;
}

const isTested = ({ pipeline, item, failure }: Place): boolean =>
  pipeline.negated ||
  pipeline !== item.pipelines.at(-1) ||
  (failure === 'carries-on' && pipeline.commands.length === 1 && !item.background);

/** The variables that stand as whole commands in a recipe line. */
export function cannedUsesIn({ value }: Command): CannedUse[] {
  const { flags, rest } = splitPrefix(value);
  const uses: CannedUse[] = [];
  eachCommand(scanShell(toTemplate(rest)).list, (command, place) => {
    const [word, other] = command.kind === 'simple' ? command.words : [];
    const use = word?.references.at(-1);
    if (!use || other || use.end !== word?.end) return;
    const carriesOn = flags.includes('-') || place.failure !== 'stops';
    uses.push({ name: nameGivenBy(use.source), reference: use.source, carriesOn, isTested: isTested(place) });
  });
  return uses;
}

/** The canned recipes after whose failure some recipe of the project goes on. */
export const outlivedBy = perProject(({ trees }) => {
  const names = new Set<string>();
  for (const tree of trees) {
    eachLine(tree, (node) => {
      if (node.type !== 'command' || !/^[ \t@+]*-|[;|]/.test(node.value)) return;
      for (const { name, carriesOn } of cannedUsesIn(node)) if (carriesOn) names.add(name);
    });
  }
  return names;
});
