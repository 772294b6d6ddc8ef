import { HeredocWatch } from './heredoc-watch.js';
import { Lines } from './lines.js';
import { assignmentOpener, readHeredoc } from './parse-heredoc.js';
import { parsePragma, parseStatement } from './parse-statement.js';
import { advance, lineOf } from '../positions.js';
import { pragmaOn } from './pragma-arguments.js';
import { notePrefix, recipePrefixAfter, setsRecipePrefix } from './recipe-prefix.js';
import type {
  Blank,
  Command,
  Comment,
  Conditional,
  Define,
  Governed,
  Pragma,
  Root,
  Rule,
  Statement,
} from '../tree.js';
import { isDefinition, nesting } from '../walk.js';

/** Lines that do not end a recipe, and so belong to it if another command follows. */
type Filler = Blank | Comment | Conditional | Pragma;

export const isFiller = (node: Statement): node is Filler =>
  node.type === 'blank' || node.type === 'comment' || node.type === 'conditional' || node.type === 'pragma';

/** A pragma that binds to a rule, a command or a variable. */
export const governs = (node: Statement): node is Pragma =>
  node.type === 'pragma' && !['make-version', 'assume', 'allow'].includes(node.name);

/** Lines that may stand between a pragma and its rule. */
export const precedesRule = (node: Statement): boolean =>
  node.type === 'rule'
    ? node.targets === '.PHONY' && !node.children.length
    : node.type === 'assignment' && node.targets !== undefined;

export interface ParseOptions {
  /** The recipe prefix at the start, if it is not a tab. */
  prefix?: string | undefined;
  /** By the line of an `include`, the recipe prefix that the included files leave in force. */
  prefixAfter?: ReadonlyMap<number, string> | undefined;
}

class Parser {
  readonly children: Statement[] = [];
  private prefix: string;
  private rule?: Rule;
  private watch?: HeredocWatch;
  /** Conditionals that the current recipe has opened and not closed. */
  private depth = 0;
  private fillers: Filler[] = [];
  private pending: Pragma[] = [];

  constructor(
    private readonly lines: Lines,
    private readonly options: ParseOptions,
  ) {
    this.prefix = options.prefix ?? '\t';
  }

  run(): void {
    const { lines } = this;
    while (!lines.done) {
      const { offset, line } = lines;
      const text = lines.logical();
      if (this.rule && text.startsWith(this.prefix)) {
        const node = parsePragma(text) ?? this.commandOrPragma(text.slice(this.prefix.length));
        node.position = lines.since(offset, line);
        if (node.type === 'pragma') this.addFiller(node);
        else this.addCommand(this.rule, node);
        continue;
      }
      let node = parseStatement(text, this.prefix);
      if (node.type === 'define' && !this.readDefineBody(node)) {
        node = { type: 'text', value: lines.text.slice(offset, lines.offset - 1) };
      }
      node.position = lines.since(offset, line);
      if (isFiller(node)) this.addFiller(node);
      else this.addStatement(node, text);
    }
    this.endRecipe();
  }

  private commandOrPragma(value: string): Command | Pragma {
    const pragma = parsePragma(value);
    if (!pragma?.raws) return { type: 'command', prefix: this.prefix, value, position: undefined };
    pragma.raws.head = this.prefix + pragma.raws.head;
    return pragma;
  }

  private addFiller(node: Filler): void {
    if (governs(node)) this.pending.push(node);
    // A script may start with a conditional. For the other pragmas, one would hide what is governed.
    if (node.type === 'conditional' && this.pending.length) {
      const opensScript = this.rule !== undefined && node.keyword.startsWith('if');
      this.pending = this.pending.filter(({ name }) => opensScript && name === 'multiline');
    }
    (this.rule ? this.fillers : this.children).push(node);
  }

  private addCommand(rule: Rule, command: Command): void {
    if (this.fillers.length) {
      for (const filler of this.fillers) {
        if (filler.type === 'conditional') this.count(filler);
        rule.children.push(filler);
      }
      this.fillers = [];
    }
    this.govern(command);
    rule.children.push(command);
    this.readBodies(rule, command);
  }

  private addStatement(node: Statement, text: string): void {
    if (this.pending.length && this.fillers.some((filler) => this.hidesGoverned(filler))) this.pending = [];
    this.endRecipe();
    if (this.pending.length && !precedesRule(node)) {
      if (node.type === 'rule' || isDefinition(node)) this.govern(node);
      this.pending = [];
    }
    this.followPrefix(node);
    this.children.push(node);

    if (node.type === 'rule') {
      this.rule = node;
      const [inline] = node.children;
      if (inline?.type === 'command' && node.position) {
        const { start, end } = node.position;
        inline.position = { start: advance(start, text.slice(0, text.length - inline.value.length)), end };
        this.readBodies(node, inline);
      }
    } else if (node.type === 'assignment' && pragmaOn(node, 'heredoc')) {
      const opener = assignmentOpener(node.value);
      if (opener) this.children.push(readHeredoc(this.lines, opener, ''));
    }
  }

  private followPrefix(node: Statement): void {
    const inherited = this.options.prefixAfter?.get(lineOf(node));
    if (inherited !== undefined) notePrefix(node, (this.prefix = inherited));
    if (this.prefix !== '\t' && isDefinition(node)) notePrefix(node, this.prefix);
    if (setsRecipePrefix(node))
      this.prefix = recipePrefixAfter(node, this.children, this.prefix) ?? this.prefix;
  }

  private hidesGoverned(filler: Filler): boolean {
    return filler.type === 'conditional' && lineOf(filler) > lineOf(this.pending[0]);
  }

  private govern(node: Governed): void {
    if (!this.pending.length) return;
    node.pragmas = this.pending;
    this.pending = [];
  }

  private readBodies(rule: Rule, command: Command): void {
    if (rule.pragmas ?? command.pragmas) this.watch ??= new HeredocWatch(rule);
    if (!this.watch) return;
    for (const opener of this.watch.openersOf(command)) {
      rule.children.push(readHeredoc(this.lines, opener, this.prefix));
    }
  }

  private count(line: Conditional): void {
    this.depth = Math.max(0, this.depth + nesting(line));
  }

  /** The recipe keeps the `endif`s of its own conditionals; the other trailing lines are the file's. */
  private endRecipe(): void {
    const { rule, fillers } = this;
    if (!rule) return;
    let own = 0;
    for (let index = 0; index < fillers.length && this.depth > 0; index++) {
      const filler = fillers[index];
      if (filler?.type !== 'conditional') continue;
      this.count(filler);
      if (this.depth === 0) own = index + 1;
    }
    fillers.forEach((filler, index) => (index < own ? rule.children : this.children).push(filler));
    const end = rule.children.findLast((child) => child.position)?.position?.end;
    if (rule.position && end) rule.position.end = end;
    this.rule = this.watch = undefined;
    this.depth = fillers.length = 0;
  }

  /** False if there is no `endef`, in which case the rest of the file has been read. */
  private readDefineBody(node: Define): boolean {
    const { lines } = this;
    const start = lines.offset;
    for (let depth = 1; !lines.done;) {
      const end = lines.offset;
      const text = lines.logical();
      const keyword = text.startsWith(this.prefix)
        ? undefined
        : /^[ \t]*(define|endef)(?![^ \t])/.exec(text)?.[1];
      if (keyword === 'define') depth++;
      if (keyword !== 'endef' || --depth > 0) continue;
      node.value = lines.text.slice(start, end);
      if (node.raws) node.raws.end = text;
      return true;
    }
    return false;
  }
}

/** Parses a Makefile. It accepts any text, and `stringify` gives that text back. */
export function parse(text: string, options: ParseOptions = {}): Root {
  const lines = new Lines(text);
  const parser = new Parser(lines, options);
  parser.run();
  const finalNewline = text.endsWith('\n');
  const { start, end } = lines.since(0, 1);
  const root: Root = {
    type: 'root',
    children: parser.children,
    raws: { finalNewline },
    position: {
      start,
      end: finalNewline || !text ? { line: lines.line, column: 1, offset: text.length } : end,
    },
  };
  if (options.prefix && options.prefix !== '\t') notePrefix(root, options.prefix);
  return root;
}
