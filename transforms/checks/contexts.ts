// What a visitor's context has beside its file's. They are classes, because V8 gives each object literal with a
// getter a layout of its own, and thousands of canned recipes then slow down every check.
import type { Position } from 'unist';
import type { Span } from '../../src/syntax/references.js';
import type { Line, Rule } from '../../src/syntax/tree.js';
import type { FileContext, ScriptContext } from './check.js';
import { shellFor } from '../../src/script/inspect/dialect.js';
import { placeOf } from '../../src/script/place.js';
import { makeText } from '../../src/syntax/expressions/make-text.js';
import { within } from '../../src/syntax/positions.js';

/** One serves all the lines of a file, which may have millions. */
export class LineCursor {
  node: Line = { type: 'blank', value: '' };
  rule: Rule | undefined;
  conditional = false;
  isRaw = false;
  private known: string | undefined;

  moveTo(node: Line, conditional: boolean, rule: Rule | undefined, isRaw: boolean): void {
    this.node = node;
    this.rule = rule;
    this.conditional = conditional;
    this.isRaw = isRaw;
    this.known = undefined;
  }

  get text(): string {
    return (this.known ??= makeText(this.node));
  }

  readonly positionOf = ({ start, end }: Span): Position | undefined =>
    within(this.node, this.text.slice(0, start), this.text.slice(start, end));
}

export type FoundScript = Pick<
  ScriptContext,
  'script' | 'rule' | 'recipe' | 'origin' | 'conditional' | 'commandsOf' | 'holder'
>;

class ScriptSetting {
  private known: [ScriptContext['shell']] | undefined;

  constructor(
    private readonly found: FoundScript,
    private readonly home: FileContext,
  ) {}

  get isLast(): boolean {
    return this.found.script === this.found.recipe.at(-1);
  }

  get shell(): ScriptContext['shell'] {
    return (this.known ??= [shellFor(this.found.script, this.found.rule, this.home.facts)])[0];
  }

  readonly positionOf = (part: Span): Position | undefined => placeOf(this.found.script, part).position;
}

export const scriptContext = (found: FoundScript, file: FileContext): ScriptContext =>
  Object.assign(new ScriptSetting(found, file), file, found);
