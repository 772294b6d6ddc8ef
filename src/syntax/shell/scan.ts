import type { Marked } from '../marked.js';
import { Cursor } from './cursor.js';
import { prefixPattern } from './prefix.js';
import { scanRedirect, scanSimple } from './simple.js';
import type {
  CompoundCommand,
  Item,
  List,
  Pipeline,
  ShellCommand,
  ShellSyntax,
  SimpleCommand,
  Word,
} from './types.js';
import { plainWord, WordScanner } from './words.js';

const boundary = '(?=[ \\t\\n;&|<>()`]|\\\\\\n|$)';
const keyword = (names: string): RegExp => new RegExp(`(?:${names})${boundary}`, 'y');

// A reference may be glued to the keyword, as in `$(Q)for`.
const opening = keyword('(?:\\0[^\\0]*\\0)?(?:if|while|until|for|select|case|function|\\{|\\[\\[)');
const closing = new RegExp(`(?:then|elif|else|fi|do|done|esac|\\})${boundary}|\\)|;;&?|;&`, 'y');
// Keywords that the scanner takes for the name of a program.
const misread = keyword('in|coproc|\\]\\]|time[ \\t]+(?:-p[ \\t]+)?(?:\\[\\[|\\{|!)');
const functionHead = /[\w:.-]{1,256}[ \t]{0,9}\([ \t]{0,9}\)/y;
const [negation, inKeyword, testEnd] = [keyword('!'), keyword('in'), keyword('\\]\\]')];

const scanWord = (cursor: Cursor, groups: boolean): Word =>
  plainWord(cursor) ?? new WordScanner(cursor, scanOuter).scan(groups);

function startsLine({ text, at, lineStart }: Cursor): boolean {
  let index = at;
  while (text[index - 1] === ' ' || text[index - 1] === '\t') index--;
  return index === lineStart;
}

/** Moves to where a command may start, past make's prefix characters if it starts a line. */
function skipToCommand(cursor: Cursor): void {
  for (cursor.skipLines(); cursor.allowPrefixes && !cursor.done && startsLine(cursor); cursor.skipLines()) {
    const { prefixes } = cursor.syntax;
    const start = cursor.at;
    if (prefixes.at(-1)?.end === start) return;
    cursor.take(prefixPattern);
    prefixes.push({ start, end: cursor.at });
  }
}

/** Takes the closing token if it is one of `expected`. */
function expect(cursor: Cursor, command: CompoundCommand, ...expected: string[]): string | undefined {
  const found = cursor.look(closing);
  if (found !== undefined && expected.includes(found)) {
    cursor.at += found.length;
    return found;
  }
  if (cursor.done) cursor.leaveOpen('command', command.start);
  const isLast = !expected.includes('do') && !expected.includes('then');
  if (isLast && ['fi', 'done', 'esac'].includes(found ?? '')) cursor.syntax.cutShort ??= command.start;
  cursor.needs('unknown');
  return undefined;
}

/** A list that must hold a command. */
function scanCommands(cursor: Cursor): List {
  const list = scanList(cursor);
  if (!list.length) cursor.needs('unknown');
  return list;
}

function scanWords(cursor: Cursor, command: CompoundCommand): void {
  for (cursor.skipBlanks(); !cursor.done; cursor.skipBlanks()) {
    const word = scanWord(cursor, true);
    if (word.end === word.start) return;
    command.words.push(word);
  }
}

function scanIf(cursor: Cursor, command: CompoundCommand): void {
  let next: string | undefined = 'elif';
  while (next === 'elif' || next === 'else') {
    if (next === 'elif') {
      command.conditions.push(scanCommands(cursor));
      expect(cursor, command, 'then');
    }
    command.bodies.push(scanCommands(cursor));
    next = expect(cursor, command, 'elif', 'else', 'fi');
  }
}

function scanLoopBody(cursor: Cursor, command: CompoundCommand): void {
  if (!expect(cursor, command, 'do')) return;
  command.bodies.push(scanCommands(cursor));
  expect(cursor, command, 'done');
}

function scanFor(cursor: Cursor, command: CompoundCommand): void {
  cursor.skipBlanks();
  if (cursor.look(/\(\(/y)) new WordScanner(cursor, scanOuter).arithmetic();
  else command.variable = scanWord(cursor, false).value;
  command.headEnd = cursor.at;
  cursor.skipLines();
  if (cursor.take(inKeyword)) {
    const afterIn = cursor.at;
    scanWords(cursor, command);
    command.headEnd = command.words.at(-1)?.end ?? afterIn;
  }
  cursor.take(/;/y);
  skipToCommand(cursor);
  scanLoopBody(cursor, command);
}

function scanCase(cursor: Cursor, command: CompoundCommand): void {
  cursor.skipBlanks();
  command.words.push(scanWord(cursor, false));
  cursor.skipLines();
  if (!cursor.take(inKeyword)) cursor.needs('unknown');
  for (;;) {
    cursor.skipLines();
    // A pattern may start with `-` or `@`, so prefixes are looked for only before `esac`.
    if (cursor.look(/[@+-]*esac\b/y)) skipToCommand(cursor);
    if (cursor.done || cursor.look(closing) === 'esac') {
      expect(cursor, command, 'esac');
      return;
    }
    cursor.take(/\(/y);
    do {
      const before = command.words.length;
      scanWords(cursor, command);
      if (command.words.length !== before + 1) cursor.needs('unknown');
    } while (cursor.take(/\|/y));
    if (!cursor.take(/\)/y)) {
      cursor.needs('unknown');
      if (cursor.peek() === '\n') continue;
      return;
    }
    command.bodies.push(scanList(cursor));
    const end = expect(cursor, command, ';;', ';&', ';;&', 'esac');
    if (end?.endsWith('&')) cursor.needs('unknown');
    if (!end?.startsWith(';')) return;
  }
}

function scanTest(cursor: Cursor, command: CompoundCommand): void {
  for (cursor.skipLines(); !cursor.take(testEnd); cursor.skipLines()) {
    if (cursor.done) {
      cursor.leaveOpen('command', command.start);
      return;
    }
    // bash 3.2 cannot parse this test.
    if (cursor.look(/-[vR]\s/y)) cursor.needs('unknown');
    const word = scanWord(cursor, true);
    if (word.end > word.start) command.words.push(word);
    else cursor.at++;
  }
}

function scanCompound(cursor: Cursor, command: CompoundCommand): void {
  const opener = command.keyword;
  if (/^(select|function|\[\[)$|^\d|[:.-]/.test(opener)) cursor.needs('bash');
  if (opener === 'if') {
    command.kind = 'if';
    scanIf(cursor, command);
  } else if (opener === 'while' || opener === 'until') {
    command.kind = 'loop';
    command.conditions.push(scanCommands(cursor));
    scanLoopBody(cursor, command);
  } else if (opener === 'for' || opener === 'select') {
    command.kind = 'for';
    scanFor(cursor, command);
  } else if (opener === 'case') {
    command.kind = 'case';
    scanCase(cursor, command);
  } else if (opener === '[[') {
    command.kind = 'test';
    scanTest(cursor, command);
  } else if (opener === '{' || opener === '(') {
    command.bodies.push(scanCommands(cursor));
    expect(cursor, command, opener === '{' ? '}' : ')');
  } else {
    command.kind = 'function';
    if (opener !== 'function') command.keyword = '()';
    if (opener === 'function') cursor.take(/[ \t]*[\w:.-]*[ \t]*(?:\([ \t]*\))?/y);
    skipToCommand(cursor);
    const body = scanItem(cursor, true);
    if (body) command.bodies.push([body]);
    if ((body?.pipelines[0]?.commands[0]?.kind ?? 'simple') === 'simple') cursor.needs('unknown');
  }
}

function scanCommand(cursor: Cursor): ShellCommand | undefined {
  const start = cursor.at;
  if (cursor.look(misread)) cursor.needs('unknown');
  const isArithmetic = cursor.peek() === '(' && cursor.look(/\(\((?![^\n()]*\)[^)])/y) !== undefined;
  const opener = isArithmetic
    ? '(('
    : (cursor.take(opening) ?? cursor.take(/(?:\0[^\0]*\0)?\(/y) ?? cursor.take(functionHead));
  if (opener === undefined) return cursor.look(closing) ? undefined : scanSimple(cursor, scanWord);

  const command: CompoundCommand = {
    kind: isArithmetic ? 'test' : 'group',
    keyword: opener.slice(opener.lastIndexOf('\0') + 1),
    start,
    end: start,
    words: isArithmetic ? [new WordScanner(cursor, scanOuter).arithmetic()] : [],
    conditions: [],
    bodies: [],
    redirects: [],
  };
  if (!isArithmetic) {
    cursor.nested(() => {
      scanCompound(cursor, command);
    });
  }
  command.end = command.kind === 'function' ? (command.bodies[0]?.[0]?.end ?? cursor.at) : cursor.at;
  for (;;) {
    cursor.skipBlanks();
    const redirect = scanRedirect(cursor, scanWord);
    if (!redirect) return command;
    command.redirects.push(redirect);
    command.end = redirect.end;
  }
}

/** After `|`, `&&` or `||`, the next command may be on a later line. */
function skipOperator(cursor: Cursor): void {
  const at = cursor.at;
  skipToCommand(cursor);
  if (cursor.done) cursor.leaveOpen('command', at);
}

const repeatsOf = (command: ShellCommand | undefined): string | undefined =>
  command?.kind === 'simple' ? command.repeats : undefined;

function scanPipeline(cursor: Cursor, single: boolean): Pipeline | undefined {
  const start = cursor.at;
  const pipeline: Pipeline = {
    start,
    end: start,
    negated: cursor.take(negation) !== undefined,
    commands: [],
  };
  for (cursor.skipBlanks(); ; skipOperator(cursor)) {
    const command = scanCommand(cursor);
    if (!command) {
      cursor.needs('unknown');
      break;
    }
    pipeline.commands.push(command);
    pipeline.end = command.end;
    if (single || repeatsOf(command) || !cursor.take(/\|(?!\|)&?/y)) break;
    // In ksh, `|&` ends a command.
    if (cursor.peek(-1) === '&') cursor.needs('unknown');
  }
  return pipeline.commands.length ? pipeline : undefined;
}

/** With `single`, just one command: the body of a function. */
function scanItem(cursor: Cursor, single = false): Item | undefined {
  const item: Item = { start: cursor.at, end: cursor.at, pipelines: [], background: false };
  for (let after: string | undefined; ; skipOperator(cursor)) {
    const pipeline = scanPipeline(cursor, single);
    if (!pipeline) break;
    if (after === '&&' || after === '||') pipeline.after = after;
    item.pipelines.push(pipeline);
    item.end = pipeline.end;
    after = single ? undefined : (repeatsOf(pipeline.commands.at(-1)) ?? cursor.take(/&&|\|\|/y));
    if (after !== '&&' && after !== '||') break;
  }
  return item.pipelines.length ? item : undefined;
}

/** Scans up to a closing token, which it leaves for the caller. */
function scanList(cursor: Cursor): List {
  const list: List = [];
  for (skipToCommand(cursor); !cursor.done && !cursor.look(closing); skipToCommand(cursor)) {
    const start = cursor.at;
    const item = scanItem(cursor);
    const separator = cursor.take(/&|;(?![;&])/y);
    if (item) {
      item.background = separator === '&';
      list.push(item);
    }
    const isEnded = separator ?? repeatsOf(item?.pipelines.at(-1)?.commands.at(-1)) ?? cursor.look(closing);
    if (!isEnded && !['', '\n'].includes(cursor.peek())) cursor.needs('unknown');
    if (cursor.at === start) cursor.at++;
  }
  return list;
}

/** A whole script or substitution. A closing token that closes nothing is stepped over. */
function scanOuter(cursor: Cursor, untilParenthesis: boolean): List {
  const list: List = [];
  for (;;) {
    for (const item of scanList(cursor)) list.push(item);
    if ((untilParenthesis && cursor.peek() === ')') || !cursor.take(closing)) return list;
    cursor.needs('unknown');
  }
}

/** The command that is all of the text, if it is a simple one. */
export function onlyCommand(text: Marked): SimpleCommand | undefined {
  const command = scanShell(text, { prefixes: true }).list[0]?.pipelines[0]?.commands[0];
  return command?.kind === 'simple' && !text.slice(command.end).trim() ? command : undefined;
}

/** Whether these lines are whole commands, which neither close anything above them nor leave anything open. */
export function isSelfContained(lines: Marked): boolean {
  if (scanShell(lines, { prefixes: true }).open) return false;
  // A word that closes something would close these brackets too soon.
  const text = `(\n${lines})`;
  const { list, open } = scanShell(text, { prefixes: true });
  return !open && list[0]?.pipelines[0]?.commands[0]?.end === text.length;
}

/**
 * Scans POSIX shell, and the bash forms that would otherwise be misread. It accepts any text, because a
 * make reference can hide any part of the syntax. With `prefixes`, a command that starts a line may carry
 * make's `@`, `-` and `+`.
 */
export function scanShell(text: Marked, { prefixes = false } = {}): ShellSyntax {
  const cursor = new Cursor(text, prefixes);
  cursor.syntax.list = scanOuter(cursor, false);
  return cursor.syntax;
}
