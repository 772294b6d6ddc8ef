import type { Root } from './tree.js';

// A large Makefile is nearly all rules that no pragma, check or lowering concerns, and building their
// nodes would be most of a run. `compile` keeps each run of them as one text node. A property test holds
// its result to that of the full tree, so a plugin that looks for something new must add it here.

/** With one of these in the file, every recipe may be rewritten or checked. */
const concernsEveryRule = /\.(ONESHELL|SHELLFLAGS|RECIPEPREFIX)|#@[a-zA-Z-]{12}[^\n]*[pP][oO][sS][iI][xX]/;

/** What makes one rule matter. */
const concernsOneRule =
  /#\s*@|<<|\$[({](?:file|let|intcmp|eval|\.SHELLSTATUS)|\.(?:WAIT|NOTINT|POSIX|IGNORE|EXPORT_ALL)/g;

const keyword = String.raw`(?:ifn?eq|ifn?def|else|endif|s?include|(?:un)?export|override|private|(?:un)?define|vpath|load)\b`;
const names = String.raw`[\w./%+ -]*(?:\$\([\w.-]+\)[\w./%+ -]*)*`;
const list = String.raw`${names}(?:(?:\\\n\t*|\|)${names})*(?:#[^\n\\]*)?\n`;
const fillers = String.raw`(?:\n|#[^\n\\]*\n)*`;
const head = String.raw`(?:\.PHONY:${list}${fillers})*(?=[\w$%])(?!${keyword})${names}:${list}`;
const commands = String.raw`(?:${fillers}\t[^\n\\]*(?:\\[^][^\n\\]*)*\n)*`;

/** Longer than this, a rule is left to the parser, so that no pattern has much to backtrack over. */
const longestRule = 20_000;

export const mayHavePlainRules = (text: string): boolean => !concernsEveryRule.test(text);

/** A text variable concerns every recipe that names it. */
export const hasTextVariables = ({ children }: Root): boolean =>
  children.some((node) => (node.type === 'define' || node.type === 'assignment') && node.pragmas);

/** Finds runs of plain rules in one text. */
export class PlainRules {
  private readonly rule = new RegExp(`${fillers}${head}${commands}`, 'y');
  private readonly anyHead = new RegExp(`${fillers}${head}`, 'y');
  private readonly concern = new RegExp(concernsOneRule);
  private nextConcern = -1;

  constructor(private readonly text: string) {}

  /** The end of the run that starts at `start`, after its last newline. */
  runEnd(start: number): number {
    const { text, rule, anyHead, concern } = this;
    if (this.nextConcern < start) {
      concern.lastIndex = start;
      this.nextConcern = concern.exec(text)?.index ?? text.length;
    }
    const window = text.slice(start, Math.min(this.nextConcern, start + longestRule));
    let last = 0;
    let end = 0;
    for (rule.lastIndex = 0; rule.test(window); end = rule.lastIndex) last = end;
    // Only the head of another rule shows that the last one's recipe has ended.
    anyHead.lastIndex = 0;
    return start + (end && anyHead.test(text.slice(start + end, start + end + longestRule)) ? end : last);
  }
}
