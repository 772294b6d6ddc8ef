import type { Site } from '../report/report.js';
import { quoteInside } from './quote.js';
import { isContinued } from '../syntax/parser/lines.js';
import { within } from '../syntax/positions.js';
import { pragmaArguments, pragmaOn } from '../syntax/parser/pragma-arguments.js';
import { commandText, withoutPrefix } from '../syntax/parser/recipe-prefix.js';
import { splitPrefix } from '../syntax/shell/prefix.js';
import { scanShell } from '../syntax/shell/scan.js';
import { joinContinuations } from '../syntax/blanks.js';
import { readMarked, type Marked } from '../syntax/marked.js';
import type { Command, Conditional, Heredoc, RecipeLine, Rule } from '../syntax/tree.js';
import { nesting } from '../syntax/walk.js';
import { branchMarker } from './branches.js';
import { asWrittenIn, type Context } from './context.js';
import { takeFlags } from './flags.js';
import type { Script } from './types.js';

/** A `#@multiline`: where it starts, and how its lines are read. */
export interface Region {
  start: RecipeLine;
  raw: boolean;
  /** The lines are shell, not another language. */
  shell: boolean;
  interpreter?: Script['interpreter'];
}

/** A script that has not yet taken the place of its lines, and what is wrong with them. */
export interface Draft {
  script: Script;
  lines: RecipeLine[];
  unclosed: Site[];
}

/** In SQL and Lua, `--` starts a comment, and is no prefix of make's. */
function splitBeforeComment(line: string): ReturnType<typeof splitPrefix> {
  const lead = /^[ \t@+-]*?(?=--)/.exec(line)?.[0];
  if (lead === undefined) return splitPrefix(line);
  const { flags } = splitPrefix(lead);
  return { flags, rest: flags ? line.slice(lead.length) : line };
}

/** A backslash that continues the last line has nothing to join, and a shell would take it for a word. */
function withoutLastBackslash(text: Marked): Marked {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return isContinued(text, end) ? text.slice(0, end - 1) : text;
}

class Builder {
  readonly script: Script;
  readonly unclosed: Site[] = [];
  /** Under .ONESHELL, the lines so far of a reference that is still open. */
  private open?: { text: string; command: Command; skipped: string } | undefined;
  private readonly pieces: Marked[] = [];
  private length = 0;
  private readonly branches: number[] = [];
  private branchCount = 0;
  private region?: Region;
  /** The region is the quoted argument of its interpreter, inside a longer .ONESHELL recipe. */
  private quoting = false;
  /** The next command is the first of the script, or of its interpreter's argument. */
  private startsText = true;
  private indent?: string;
  private rawBodies = false;

  constructor(
    kind: Script['kind'],
    private readonly rule: Rule,
    private readonly context: Context,
    private readonly stripsLines: boolean,
  ) {
    this.script = {
      type: 'script',
      kind,
      value: '',
      prefix: '\t',
      position: undefined,
      syntax: undefined,
      errexit: false,
      borrowedBytes: 0,
      flags: { literal: '', computed: '' },
      edits: [],
      ignored: [],
      lists: [],
      requests: [],
      conditionals: [],
      comments: [],
      origins: [],
      openings: [],
    };
  }

  enter(region: Region): void {
    this.region = region;
    if (!this.pieces.length) return;
    this.startsText = this.quoting = region.interpreter !== undefined;
    this.push(region.interpreter ? `${region.interpreter.command} '` : 'set -e');
  }

  add(line: RecipeLine): void {
    if (line.type === 'command') this.addCommand(line);
    else if (line.type === 'heredoc') this.addBody(line);
    else if (line.type === 'conditional') this.addConditional(line);
    else if (line.type === 'comment') this.script.comments.push(line);
    // make skips an empty line in a recipe. A #@multiline keeps it, so that its line numbers stay right.
    else if (line.type === 'blank' && this.region) this.push(line.value);
  }

  finish(): Script {
    if (this.open) this.pushSource(this.open.text, false, this.open.command, this.open.skipped);
    if (this.quoting) this.push("'");
    this.script.value = withoutLastBackslash(this.pieces.join('\n'));
    return this.script;
  }

  private addCommand(command: Command): void {
    const { script, region } = this;
    script.prefix = command.prefix;
    const heredoc = pragmaOn(command, 'heredoc') ?? pragmaOn(this.rule, 'heredoc');
    this.rawBodies = region?.raw === true || (heredoc !== undefined && pragmaArguments(heredoc).raw);

    const source = commandText(command);
    const text = this.stripped(source);
    const start = command.inline ? '' : command.prefix;
    const skipped = start + source.slice(0, source.length - text.length);
    if (script.kind === 'oneshell') this.addWhole(text, command, skipped);
    else this.pushSource(text, region?.raw === true, command, skipped);
  }

  /** GNU's rules for .ONESHELL apply to the expanded text, in which a reference may span lines. */
  private addWhole(source: string, command: Command, skipped: string): void {
    // A `define` has joined its continued lines before $(eval) reads them.
    const line = this.context.stages > 1 ? joinContinuations(source) : source;
    const open = this.open
      ? { ...this.open, text: `${this.open.text}\n${line}` }
      : { text: line, command, skipped };
    this.open = readMarked(open.text, true).unclosed === undefined ? undefined : open;
    if (!this.open) this.pushSource(open.text, false, open.command, open.skipped);
  }

  /** A command without the prefix characters that are make's business. */
  private stripped(source: string): string {
    const foreign = this.region?.shell === false;
    // With `.RECIPEPREFIX = >`, lines are written `> code`, and Python must not see that space.
    if (foreign) this.indent ??= /^[ \t]*/.exec(source)?.[0];
    const line = foreign ? withoutPrefix(source, this.indent ?? '') : source;
    const split = foreign ? splitBeforeComment(line) : splitPrefix(line);

    const branch = this.branches.at(-1) ?? 0;
    const mayBeFirst = !this.script.openings.some(
      (opening) => opening.branch === 0 || this.branches.includes(opening.branch),
    );
    if (mayBeFirst) this.script.openings.push({ branch, flags: split.flags });
    const isFirst = this.startsText;
    this.startsText = false;
    if (this.region ? isFirst || (foreign && mayBeFirst && split.flags) : isFirst || this.stripsLines)
      return split.rest;
    return line;
  }

  private addBody(heredoc: Heredoc): void {
    const { prefix } = this.script;
    const skipped = heredoc.lines[0]?.startsWith(prefix) ? prefix : '';
    const text = heredoc.lines.map((line) => withoutPrefix(line, prefix)).join('\n');
    if (heredoc.lines.length) this.pushSource(text, this.rawBodies, heredoc, skipped);
    if (heredoc.fault) this.push(heredoc.delimiter);
  }

  private addConditional(line: Conditional): void {
    this.script.conditionals.push(line);
    if (nesting(line) < 1) this.branches.pop();
    if (nesting(line) >= 0) this.branches.push(++this.branchCount);
    this.push(branchMarker(this.branches.at(-1) ?? 0));
  }

  private pushSource(source: string, raw: boolean, node: Command | Heredoc, skipped: string): void {
    const { line = 0, column = 1 } = node.position?.start ?? {};
    const pragmas = node.type === 'command' ? node.pragmas : undefined;
    this.script.origins.push({ offset: this.length, line, column: column + skipped.length, pragmas });
    const { marked, unclosed } = raw
      ? { marked: asWrittenIn(this.context, source), unclosed: undefined }
      : readMarked(source, this.script.kind === 'oneshell');
    if (unclosed !== undefined) {
      const before = source.slice(0, unclosed).replaceAll('\n', `\n${this.script.prefix}`);
      this.unclosed.push({ position: within(node, skipped + before, '$(') });
    }
    this.push(this.quoting ? quoteInside(marked, this.context.target) : marked);
  }

  private push(piece: Marked): void {
    this.pieces.push(piece);
    this.length += piece.length + 1;
  }
}

export interface DraftOptions {
  kind: Script['kind'];
  region?: Region;
  /** The lines are another language, although no `#@multiline` says so. */
  foreign?: boolean;
}

/** Reads recipe lines as one script. */
export function draft(lines: RecipeLine[], rule: Rule, context: Context, options: DraftOptions): Draft {
  const { kind, region, foreign = false } = options;
  const builder = new Builder(kind, rule, context, kind === 'script' && !foreign);
  for (const line of lines) {
    if (region && line === region.start) builder.enter(region);
    builder.add(line);
  }
  const script = builder.finish();
  const start = lines[0]?.position?.start;
  const end = lines.findLast((line) => line.position)?.position?.end;
  if (start && end) script.position = { start, end };

  const isWhole = region !== undefined && region.start === lines[0];
  if (isWhole && region.interpreter) script.interpreter = region.interpreter;
  script.errexit = isWhole && !region.interpreter;
  if (kind !== 'oneshell' && (isWhole ? region.shell : !foreign))
    script.syntax = scanShell(script.value, { prefixes: kind === 'script' });
  takeFlags(script, context);
  return { script, lines, unclosed: builder.unclosed };
}
