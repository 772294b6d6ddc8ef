import { skipSpace, skipSpaceBack } from './lines.js';
import { parseAssignment } from './parse-variable.js';
import { findBare } from '../references.js';
import type { Assignment, Rule } from '../tree.js';

/** A rule line, or a target-specific assignment, which starts the same way. */
export function parseRule(text: string, start: number, prefix: string): Rule | Assignment | undefined {
  const colon = findBare(text, ':#;', start);
  if (text[colon] !== ':') return undefined;
  const separatorStart = colon > start && text[colon - 1] === '&' ? colon - 1 : colon;
  const separatorEnd = colon + (text[colon + 1] === ':' ? 2 : 1);
  const targetsEnd = skipSpaceBack(text, separatorStart, start);
  const targets = text.slice(start, targetsEnd);
  const indent = text.slice(0, start);
  const restStart = skipSpace(text, separatorEnd);

  const assignment = text.includes('=', restStart) ? parseAssignment(text, restStart) : undefined;
  if (assignment?.raws) {
    assignment.targets = targets;
    assignment.raws.indent = indent;
    assignment.raws.colon = text.slice(targetsEnd, restStart);
    return assignment;
  }

  let stop = findBare(text, ':#;', restStart);
  let listStart = restStart;
  let patternEnd = restStart;
  const isStatic = text[stop] === ':';
  if (isStatic) {
    patternEnd = skipSpaceBack(text, stop, restStart);
    listStart = skipSpace(text, stop + 1);
    stop = findBare(text, '#;', listStart);
  }
  const listEnd = skipSpaceBack(text, stop < 0 ? text.length : stop, listStart);
  const inline = text[stop] === ';';
  const rule: Rule = {
    type: 'rule',
    targets,
    separator: text.slice(separatorStart, separatorEnd) as Rule['separator'],
    prerequisites: text.slice(listStart, listEnd),
    children: inline ? [{ type: 'command', prefix, value: text.slice(stop + 1), inline }] : [],
    raws: {
      indent,
      left: text.slice(targetsEnd, separatorStart),
      right: text.slice(separatorEnd, restStart),
      patternColon: text.slice(patternEnd, listStart),
      trailer: text.slice(listEnd, inline ? stop : undefined),
    },
    position: undefined,
  };
  if (isStatic) rule.pattern = text.slice(restStart, patternEnd);
  return rule;
}
