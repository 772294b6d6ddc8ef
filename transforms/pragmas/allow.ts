import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { catalogue, isRuleId } from '../../src/report/catalogue.js';
import { report } from '../../src/report/report.js';
import { explain, stateOf } from '../../src/report/state.js';
import { precedesRule } from '../../src/syntax/parse.js';
import { lineOf } from '../../src/syntax/positions.js';
import { pragmaWords } from '../../src/syntax/pragma-arguments.js';
import type { Line, Pragma, Root } from '../../src/syntax/tree.js';
import { eachLine, pragmaLines } from '../../src/syntax/walk.js';

const isPassedOver = ({ type }: Line): boolean => type === 'comment' || type === 'blank' || type === 'pragma';

/** The last line that the pragma at `index` covers: the next line with its here-documents, or the next rule. */
function reach(lines: Line[], index: number): Line | undefined {
  let first: Line | undefined;
  for (let at = index + 1, line = lines[at]; line; line = lines[++at]) {
    if (isPassedOver(line)) continue;
    if ((line.type === 'rule' || line.type === 'assignment') && precedesRule(line)) first ??= line;
    else if (first && line.type !== 'rule') break;
    else {
      while (lines[at + 1]?.type === 'heredoc') at++;
      return lines[at];
    }
  }
  return first ?? lines.slice(index + 1).find(({ type }) => type === 'comment');
}

function allowIds(file: VFile, pragma: Pragma, covered: Line): void {
  const { allowances } = stateOf(file);
  const ids = pragmaWords(pragma).flatMap((word) => word.toLowerCase().split(',').filter(Boolean));
  if (!ids.length) report(file, 'bad-argument', pragma, 'allow', '', '#@allow RULE-ID');
  const lines = { first: lineOf(pragma), last: covered.position?.end.line ?? lineOf(pragma) + 1 };
  for (const id of ids) {
    if (!isRuleId(id) || catalogue[id].level === 'error')
      report(file, 'unknown-rule-id', pragma, id, isRuleId(id));
    else allowances.set(id, [...(allowances.get(id) ?? []), lines]);
  }
  const target = covered.type === 'rule' ? covered.targets : '';
  const reason = `accepts ${ids.join(', ')} up to line ${lines.last}`;
  explain(file, pragma, { target, construct: '#@allow', strategy: 'none', reason });
}

/** `#@allow RULE-ID…` */
export const allow: Plugin<[], Root> = () => (tree, file) => {
  if (!pragmaLines(tree).some(({ name }) => name === 'allow')) return;
  const lines: Line[] = [];
  eachLine(tree, (line) => lines.push(line));
  lines.forEach((pragma, index) => {
    if (pragma.type !== 'pragma' || pragma.name !== 'allow') return;
    const covered = reach(lines, index);
    if (covered) allowIds(file, pragma, covered);
    else report(file, 'orphan-pragma', pragma, 'allow', 'no line or rule follows it');
  });
};
