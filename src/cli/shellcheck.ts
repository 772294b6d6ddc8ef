import { dirname } from 'node:path';
import { VFileMessage } from 'vfile-message';
import type { VerdictOptions } from '../index.js';
import type { ShellText } from '../script/inspect/shell-text.js';
import { runShellcheck, settingsFor, type Remark } from './shellcheck-run.js';

/** One compiled file. */
export interface Checked {
  path?: string | undefined;
  shellTexts: ShellText[];
  messages: VFileMessage[];
}

/** These are about the file that mkpp wrote: it cannot follow a `.` from there, and has a `#!` line already. */
const ownMaking = new Set([1090, 1091, 1128]);
/** A variable is never read, never set, or looks like a slip for another. */
const aboutVariable = new Set([2034, 2153, 2154]);
/** ShellCheck gave up on the script. */
const unparsed = new Set([1070, 1072, 1073, 1088, 1089]);

/** ShellCheck's cure, `cd … || exit`, is none where the shell ends with that `cd`. */
const uncheckedCd = 2164;
const endsWithCd = /^[^;&|\n]*;?\s*$/;

const headerLines = 2;

const scriptsOf = ({ dialect, errexit, readings }: ShellText): string[] =>
  readings.map(
    (text) => `#!/bin/${dialect}${errexit ? ' -e' : ''}\n# shellcheck shell=${dialect}\n${text}\n`,
  );

const codeAndPlace = ({ code, line, column }: Remark): string => `${code} ${line} ${column}`;

/** The comments that hold whatever make fills in. */
function certain(text: ShellText, [asWords = [], asVariables = []]: Remark[][]): Remark[] {
  if (text.hidesSyntax && asWords.some(({ code }) => unparsed.has(code))) return [];
  const others = new Set(asVariables.map(codeAndPlace));
  return asWords.filter((comment) => {
    const { code, message } = comment;
    if (ownMaking.has(code) || !others.has(codeAndPlace(comment))) return false;
    return (
      !aboutVariable.has(code) || !text.shares(/^(?:Possible misspelling: )?(\w*)/.exec(message)?.[1] ?? '')
    );
  });
}

function messagesFor(text: ShellText, comments: Remark[]): VFileMessage[] {
  if (!comments.length) return [];
  const lines = text.readings[0].split('\n');
  let length = 0;
  const starts = lines.map((line) => (length += line.length + 1) - line.length - 1);
  const offsetOf = (line: number, column: number): number => {
    const index = Math.max(0, line - headerLines - 1);
    const before = Array.from(lines[index] ?? '').slice(0, column - 1);
    return (starts[index] ?? length - 1) + before.join('').length;
  };
  return comments.flatMap(({ code, line, column, endLine, endColumn, message: reason }) => {
    const ruleId = `SC${code}` as const;
    const start = offsetOf(line, column);
    const place = text.placeOf({ start, end: offsetOf(endLine, endColumn) });
    if (!place || text.allows(ruleId, place)) return [];
    const isLost = code === uncheckedCd && endsWithCd.test(text.readings[0].slice(start));
    const said = isLost ? 'This cd is lost at the end of its line.' : text.restore(reason);
    const message = new VFileMessage(said, { place, ruleId, source: 'shellcheck' });
    message.allowable = true;
    message.url = `https://www.shellcheck.net/wiki/${ruleId}`;
    message.note = isLost
      ? 'join it to the lines that need it, with && and a backslash; or put #@multiline above the rule'
      : `see ${message.url}, or accept it with #@allow ${ruleId}`;
    return [message];
  });
}

/** Runs ShellCheck once for all the files, and adds what it finds to their messages. */
export function shellcheck(files: Checked[], { strict = false, allow = [] }: VerdictOptions = {}): void {
  const settings = files.map(({ path }) => settingsFor(dirname(path ?? '.')));
  const groups = new Map(settings.map((text) => [text, new Set<string>()]));
  files.forEach(({ shellTexts }, index) => {
    for (const script of shellTexts.flatMap(scriptsOf)) groups.get(settings[index] ?? '')?.add(script);
  });
  const results = runShellcheck(groups);

  files.forEach(({ path, shellTexts, messages }, index) => {
    const comments = results.get(settings[index] ?? '');
    // The ways through a script's conditionals share most of their lines.
    const found = new Map<string, VFileMessage>();
    for (const text of shellTexts) {
      const both = scriptsOf(text).map((script) => comments?.get(script) ?? []);
      for (const message of messagesFor(text, certain(text, both)))
        found.set(`${message.name} ${message.reason}`, message);
    }
    for (const message of found.values())
      if (!allow.includes(message.ruleId?.toLowerCase() ?? ''))
        messages.push(Object.assign(message, { fatal: strict, file: path ?? '' }));
    messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  });
}
