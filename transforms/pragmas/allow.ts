import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { addAllowance } from '../../src/report/allowances.js';
import { report } from '../../src/report/report.js';
import type { Level } from '../../src/report/messages/entry.js';
import { explain, stateOf } from '../../src/report/state.js';
import { precedesRule } from '../../src/syntax/parser/parse.js';
import { lineOf } from '../../src/syntax/positions.js';
import { pragmaWords } from '../../src/syntax/parser/pragma-arguments.js';
import type { Line, Pragma, Root } from '../../src/syntax/tree.js';
import { linesOf } from '../../src/syntax/walk.js';
import { isAllowable, ruleLevels } from '../checks/all.js';
import { pragmasOf } from '../../src/analysis/source-facts.js';

const isPassedOver = ({ type }: Line): boolean => type === 'comment' || type === 'blank' || type === 'pragma';

/**
 * For each line, the last one that a pragma there would cover: the next line with its here-documents, or the
 * next rule. Worked out from the end, so that a long run of pragmas is read once.
 */
function reaches(lines: Line[]): (Line | undefined)[] {
  const result = new Array<Line | undefined>(lines.length);
  let covered: Line | undefined;
  let comment: Line | undefined;
  let rule: Line | undefined;
  let lastHeredoc: Line | undefined;
  for (let index = lines.length - 1, line; (line = lines[index]); index--) {
    result[index] = covered ?? comment;
    if (line.type === 'comment') comment = line;
    else if ((line.type === 'rule' || line.type === 'assignment') && precedesRule(line))
      covered = rule ?? line;
    else if (!isPassedOver(line)) {
      covered = lastHeredoc ?? line;
      rule = line.type === 'rule' ? covered : undefined;
    }
    lastHeredoc = line.type === 'heredoc' ? (lastHeredoc ?? line) : undefined;
  }
  return result;
}

function allowIds(file: VFile, pragma: Pragma, covered: Line, levels: Map<string, Level>): void {
  const ids = pragmaWords(pragma).flatMap((word) => word.toLowerCase().split(',').filter(Boolean));
  if (!ids.length) report(file, 'bad-argument', pragma, 'allow', '', '#@allow RULE-ID');
  const lines = { first: lineOf(pragma), last: covered.position?.end.line ?? lineOf(pragma) + 1 };
  for (const id of ids) {
    if (isAllowable(id, levels)) addAllowance(file, id, lines);
    else report(file, 'unknown-rule-id', pragma, id, levels.has(id));
  }
  const target = covered.type === 'rule' ? covered.targets : '';
  const reason = `accepts ${ids.join(', ')} up to line ${lines.last}`;
  explain(file, pragma, { target, construct: '#@allow', strategy: 'none', reason });
}

/** `#@allow RULE-ID…` */
export const allow: Plugin<[], Root> = () => (tree, file) => {
  if (!pragmasOf(tree, file, 'allow').length) return;
  const lines = linesOf(tree);
  const levels = ruleLevels(stateOf(file).checks);
  const coveredFrom = reaches(lines);
  lines.forEach((pragma, index) => {
    if (pragma.type !== 'pragma' || pragma.name !== 'allow') return;
    const covered = coveredFrom[index];
    if (covered) allowIds(file, pragma, covered, levels);
    else report(file, 'orphan-pragma', pragma, 'allow', 'no line or rule follows it');
  });
};
