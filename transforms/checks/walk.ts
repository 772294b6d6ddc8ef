// The walk that serves every check. It sees the lines as they were written, and then, once the pragmas have said
// which lines share a shell, the scripts. Nothing is lowered before either.
import type { VFile } from 'vfile';
import { rawTracker } from '../../src/analysis/recipes/unexpanded-lines.js';
import { shellOf } from '../../src/analysis/shell/shells.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { addMessage, type Kind, type Site } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { contextOf } from '../../src/script/context.js';
import { wholeScriptsOf } from '../../src/script/units.js';
import { allReferences } from '../../src/syntax/expressions/search.js';
import { onceEach, remembered } from '../../src/syntax/maps.js';
import { lineOf } from '../../src/syntax/positions.js';
import { remote } from '../../src/syntax/shell/wrappers.js';
import { firstStageOf } from '../../src/syntax/expressions/stages.js';
import type { Line, RecipeLine, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import type { Check, FileContext, LineContext, ScriptOrigin, Visitors } from './check.js';
import { commandReader, functionScripts } from './commands.js';
import { LineCursor, type FoundScript, scriptContext } from './contexts.js';

interface Active extends Pick<
  Visitors,
  'statement' | 'expression' | 'script' | 'command' | 'file' | 'mentions'
> {
  kind: Kind;
  /** Each is called only for lines of its own type. */
  byType: Partial<Record<Line['type'], Visitors['statement']>>;
  /** The kinds of script that it reads. */
  origins: ScriptOrigin[];
}

const everyOrigin: ScriptOrigin[] = ['pragma', 'recipe', 'function'];

const isMentioned = ({ mentions }: Active, text: string): boolean =>
  mentions?.some((word) => text.includes(word)) ?? true;

/** All get one shape, which keeps the walk quick. */
function activate(visitors: Visitors, kind: Kind): Active {
  const { statement, expression, script, command, file, mentions } = visitors;
  const { assignment, define, heredoc, include, pragma, rule } = visitors;
  const byType = { assignment, define, heredoc, include, pragma, rule } as Active['byType'];
  const origins = (script ?? command) ? (visitors.origins ?? everyOrigin) : [];
  return { kind, byType, statement, expression, script, command, file, mentions, origins };
}

/** Each canned recipe has a walk of its own, so what is the same for all of them is worked out once. */
const prepared = onceEach((check: Check) => {
  const { id, level = 'warning', isAboutVersions, isAboutSystems, applies, create } = check;
  return { applies, create, active: activate(check, { id, level, isAboutVersions, isAboutSystems }) };
});

export class Walk {
  private readonly context: FileContext;
  private readonly active: Active[] = [];
  private readonly reading = remembered((origin: ScriptOrigin) =>
    this.active.filter(({ origins }) => origins.includes(origin)),
  );
  /** The numbers of the lines that are inside a make conditional. */
  private readonly conditionals = new Set<number>();
  /** Whose visitor is running, and on which text. */
  private kind: Kind | undefined;
  private visited: Pick<LineContext, 'conditional' | 'positionOf'> | undefined;

  constructor(tree: Root, file: VFile, checks: Check[]) {
    const { lint, checksRecipes = false } = stateOf(file);
    const report: FileContext['report'] = (at, message, hint, fixes) => {
      const site: Site = 'start' in at ? { position: this.visited?.positionOf(at) } : at;
      const { position, conditional = this.visited?.conditional } = site;
      if (this.kind) addMessage(file, this.kind, { position, conditional, fixes }, [message, hint]);
    };
    const context = Object.assign(contextOf(tree, file), {
      isPlain: lint !== undefined,
      checksRecipes,
      report,
    });
    this.context = context;
    for (const check of checks) {
      const { applies, create, active } = prepared(check);
      this.kind = active.kind;
      if (applies && !applies(context)) continue;
      const visitors = create?.(context);
      if (!create) this.active.push(active);
      else if (visitors) this.active.push(activate(visitors, active.kind));
    }
  }

  /** Whether a canned recipe or a template that has no pragma is worth reading: only for its commands. */
  get readsCommands(): boolean {
    return this.reading('recipe').some(({ command }) => command);
  }

  private each<Item extends { kind: Kind }>(checks: Item[], visit: (check: Item) => void): void {
    for (const check of checks) {
      this.kind = check.kind;
      visit(check);
    }
  }

  lines(): void {
    if (this.active.length) this.visitLines();
    this.visited = undefined;
    this.each(this.active, ({ file }) => file?.(this.context.tree, this.context));
  }

  private visitLines(): void {
    const { tree, canned, body, stages } = this.context;
    // A body that make expands only once has had its references visited already, in the text of its `define`.
    const isSeen = canned || (body !== '' && stages === 1);
    const forText = isSeen
      ? []
      : this.active.filter(({ expression, origins }) => expression ?? origins.includes('function'));
    const forType = remembered((type: Line['type']) =>
      this.active
        .filter(({ byType, statement }) => byType[type] ?? statement)
        .map(({ kind, byType, statement }) => ({ kind, visit: byType[type] ?? statement })),
    );
    const isRaw = rawTracker();
    const line = Object.assign(new LineCursor(), this.context);
    const visitLine = ({ visit }: { visit: Visitors['statement'] }): void => visit?.(line.node, line);
    const wantsText = (check: Active): boolean => isMentioned(check, line.text);
    eachLine(tree, (node, conditional, rule) => {
      line.moveTo(node, conditional, rule, isRaw(node, rule));
      if (conditional) this.conditionals.add(lineOf(node));
      if (isHelper(node) || (canned && node.type === 'rule')) return;
      this.visited = line;
      this.each(forType(node.type), visitLine);
      if (!line.isRaw && forText.some(wantsText)) this.text(line, forText.filter(wantsText));
    });
  }

  private text(line: LineContext, checks: Active[]): void {
    for (const reference of checks.some(({ expression }) => expression) ? allReferences(line.text) : [])
      // In a template, a placeholder stands for each reference that was visited there.
      if (firstStageOf(reference.name) === undefined)
        this.each(checks, ({ expression }) => expression?.(reference, line));
    const readers = checks.filter(({ origins }) => origins.includes('function'));
    const { node: holder, conditional, facts } = line;
    for (const { script, rule } of readers.length ? functionScripts(line) : []) {
      const recipe = [script];
      const commandsOf = commandReader(rule, facts);
      this.script(readers, { script, rule, recipe, origin: 'function', commandsOf, conditional, holder });
    }
  }

  scripts(): void {
    const { context } = this;
    const forPlain = this.reading('recipe');
    if (!forPlain.length && !this.reading('pragma').length) return;
    const isWanted = (line: RecipeLine): boolean =>
      line.type === 'script' ||
      (line.type === 'command' && forPlain.some((check) => isMentioned(check, line.value)));
    for (const rule of context.tree.children) {
      if (rule.type !== 'rule' || !rule.children.some(isWanted)) continue;
      const recipe =
        shellOf(context.facts, rule) === 'foreign'
          ? rule.children.filter((line) => line.type === 'script')
          : wholeScriptsOf(rule, context);
      const commandsOf = commandReader(rule, context.facts);
      for (const script of recipe) {
        const origin = script.requests.length ? 'pragma' : 'recipe';
        const checks = this.reading(origin).filter((check) => isMentioned(check, script.value));
        const conditional = this.conditionals.has(lineOf(script));
        if (checks.length) this.script(checks, { script, rule, recipe, origin, commandsOf, conditional });
      }
    }
  }

  private script(wanting: Active[], found: FoundScript): void {
    const { script, commandsOf } = found;
    const runsElsewhere = remote.test(script.interpreter?.command ?? '');
    const checks = runsElsewhere ? wanting.filter(({ kind }) => !kind.isAboutSystems) : wanting;
    const context = scriptContext(found, this.context);
    this.visited = context;
    this.each(checks, (check) => check.script?.(script, context));
    const readers = checks.filter(({ command }) => command);
    for (const run of readers.length ? commandsOf(script) : [])
      this.each(readers, ({ command }) => command?.(run, context));
  }
}
