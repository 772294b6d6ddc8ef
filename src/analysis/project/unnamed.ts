import { report } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { decode } from '../../syntax/encoding.js';
import { isHeader } from '../../syntax/header.js';
import { isPosix } from '../../versions.js';
import { commandFor } from './command.js';
import type { Project } from './project.js';
import type { Source } from './source.js';

/** The lines that make acts on. */
const activeLines = (text: string): string =>
  text
    .split('\n')
    .filter((line) => line && !isHeader(line) && !/^\s*#@(make-version|assume|allow)\b/i.test(line))
    .join('\n');

/** These are lowered in the recipes, so a file that has none is right with or without that. */
const recipeSettings = new Set(['.ONESHELL', '.SHELLFLAGS', '.POSIX']);

function needsNothing({ file, tree }: Source, output: string): boolean {
  if (activeLines(output) === activeLines(decode(file.value))) return true;
  const { target, explanations } = stateOf(file);
  return (
    !isPosix(target) &&
    !tree.children.some((node) => node.type === 'define' || (node.type === 'rule' && node.children.length)) &&
    explanations.every(({ strategy, construct }) => strategy === 'none' || recipeSettings.has(construct))
  );
}

/** Warns, at its include or sub-make, of each source that will not be written and whose file is not right already. */
export function checkUnnamed(project: Project, outputs: Map<Source, string | undefined>): void {
  const seen = new Set<Source>();
  for (const member of project.members.values()) {
    for (const { to, node } of [...member.links, ...member.starts]) {
      const output = to?.role === 'included' && !seen.has(to) ? outputs.get(to) : undefined;
      if (!to || output === undefined || member.source.role === 'template') continue;
      seen.add(to);
      if (needsNothing(to, output)) continue;
      const old = project.reader.read(to.generated);
      if (old !== undefined && activeLines(decode(old)) === activeLines(output)) continue;
      const fault = { path: to.generated, isMissing: old === undefined, command: commandFor(member) };
      report(member.source.file, 'unreached-include', node, { cause: 'not-named', ...fault });
    }
  }
}
