// The walk that serves every check. It sees the lines as they were written, and then, once the pragmas have said
// which lines share a shell, the scripts. Nothing is lowered before either.
import type { VFile } from 'vfile';
import { rawTracker } from '../../src/analysis/recipes/unexpanded-lines.js';
import { shellOf } from '../../src/analysis/shell/shells.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { addMessage, type Kind, type Site } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { contextOf } from '../../src/script/context.js';
import { shellFor } from '../../src/script/inspect/dialect.js';
import { placeOf } from '../../src/script/place.js';
import { wholeScriptsOf } from '../../src/script/units.js';
import { allReferences } from '../../src/syntax/expressions/search.js';
import { makeText } from '../../src/syntax/expressions/make-text.js';
import { onceEach } from '../../src/syntax/maps.js';
import { lineOf, within } from '../../src/syntax/positions.js';
import { remote } from '../../src/syntax/shell/wrappers.js';
import { firstStageOf } from '../../src/syntax/expressions/stages.js';
import type { RecipeLine, Root } from '../../src/syntax/tree.js';
import { eachLine, rulesOf } from '../../src/syntax/walk.js';
import type { Check, FileContext, LineContext, ScriptContext, ScriptOrigin, Visitors } from './check.js';
import { commandReader, functionScripts } from './commands.js';

type Active = { [Name in keyof Visitors]: Visitors[Name] | undefined } & { kind: Kind };

const isMentioned = ({ mentions }: Active, text: string): boolean =>
  mentions?.some((word) => text.includes(word)) ?? true;

const reads = ({ script, command, origins }: Active, origin: ScriptOrigin): boolean =>
  (script ?? command) !== undefined && (origins?.includes(origin) ?? true);

/** All get one shape, which keeps the walk quick. */
const activate = (
  { statement, expression, script, command, file, mentions, origins }: Visitors,
  kind: Kind,
): Active => ({ statement, expression, script, command, file, mentions, origins, kind });

/** Each canned recipe has a walk of its own, so what is the same for all of them is worked out once. */
const prepared = onceEach((check: Check) => {
  const { id, level = 'warning', isAboutVersions, isAboutSystems, applies, create } = check;
  return { applies, create, active: activate(check, { id, level, isAboutVersions, isAboutSystems }) };
});

export class Walk {
  private readonly context: FileContext;
  private readonly active: Active[] = [];
  /** Whose visitor is running, and on which text. */
  private kind: Kind | undefined;
  private visited: Pick<LineContext, 'conditional' | 'positionOf'> | undefined;

  constructor(tree: Root, file: VFile, checks: Check[]) {
    const context: FileContext = {
      ...contextOf(tree, file),
      isPlain: stateOf(file).lint !== undefined,
      checksRecipes: stateOf(file).checksRecipes === true,
      report: (at, message, hint, fixes) => {
        const site: Site = 'start' in at ? { position: this.visited?.positionOf(at) } : at;
        const { position, conditional = this.visited?.conditional } = site;
        if (this.kind) addMessage(file, this.kind, { position, conditional, fixes }, [message, hint]);
      },
    };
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
    return this.active.some((check) => check.command && reads(check, 'recipe'));
  }

  private each(checks: Active[], visit: (check: Active) => void): void {
    for (const check of checks) {
      this.kind = check.kind;
      visit(check);
    }
  }

  lines(): void {
    const { tree, canned, body, stages } = this.context;
    const forStatements = this.active.filter(({ statement }) => statement);
    // A body that make expands only once has had its references visited already, in the text of its `define`.
    const isSeen = canned || (body !== '' && stages === 1);
    const forText = isSeen ? [] : this.active.filter((check) => check.expression ?? reads(check, 'function'));
    if (forStatements.length || forText.length) this.visitLines(forStatements, forText);
    this.visited = undefined;
    this.each(this.active, ({ file }) => file?.(tree, this.context));
  }

  private visitLines(forStatements: Active[], forText: Active[]): void {
    const isRaw = rawTracker();
    // One context serves every line, since a file may have millions.
    let text: string | undefined;
    const line = {
      ...this.context,
      get text(): string {
        return (text ??= makeText(line.node));
      },
    } as LineContext;
    line.positionOf = ({ start, end }) =>
      within(line.node, line.text.slice(0, start), line.text.slice(start, end));
    const visitStatement = ({ statement }: Active): void => statement?.(line.node, line);
    const wantsText = (check: Active): boolean => isMentioned(check, line.text);
    eachLine(line.tree, (node, conditional, rule) => {
      line.isRaw = isRaw(node, rule);
      if (isHelper(node) || (line.canned && node.type === 'rule')) return;
      line.node = node;
      line.rule = rule;
      line.conditional = conditional;
      text = undefined;
      this.visited = line;
      this.each(forStatements, visitStatement);
      if (!line.isRaw && forText.some(wantsText)) this.text(line, forText.filter(wantsText));
    });
  }

  private text(line: LineContext, checks: Active[]): void {
    for (const reference of checks.some(({ expression }) => expression) ? allReferences(line.text) : [])
      // In a template, a placeholder stands for each reference that was visited there.
      if (firstStageOf(reference.name) === undefined)
        this.each(checks, ({ expression }) => expression?.(reference, line));
    const readers = checks.filter((check) => reads(check, 'function'));
    for (const found of readers.length ? functionScripts(line) : [])
      this.script(readers, {
        ...found,
        recipe: [found.script],
        origin: 'function',
        holder: line.node,
        commandsOf: commandReader(found.rule, line.facts),
        conditional: line.conditional,
      });
  }

  scripts(): void {
    const forPragmas = this.active.filter((check) => reads(check, 'pragma'));
    const forPlain = this.active.filter((check) => reads(check, 'recipe'));
    if (!forPragmas.length && !forPlain.length) return;
    const conditionals = new Set<number>();
    eachLine(this.context.tree, (node, conditional) => conditional && conditionals.add(lineOf(node)));
    const isWanted = (line: RecipeLine): boolean =>
      line.type === 'script' ||
      (line.type === 'command' && forPlain.some((check) => isMentioned(check, line.value)));
    for (const rule of rulesOf(this.context.tree)) {
      const recipe =
        rule.children.some(isWanted) && shellOf(this.context.facts, rule) !== 'foreign'
          ? wholeScriptsOf(rule, this.context)
          : rule.children.filter((line) => line.type === 'script');
      if (!recipe.length) continue;
      const commandsOf = commandReader(rule, this.context.facts);
      for (const script of recipe) {
        const origin = script.requests.length ? 'pragma' : 'recipe';
        const checks = (origin === 'pragma' ? forPragmas : forPlain).filter((check) =>
          isMentioned(check, script.value),
        );
        if (checks.length)
          this.script(checks, {
            script,
            rule,
            recipe,
            origin,
            commandsOf,
            conditional: conditionals.has(lineOf(script)),
          });
      }
    }
  }

  private script(
    wanting: Active[],
    found: Pick<
      ScriptContext,
      'script' | 'rule' | 'recipe' | 'origin' | 'conditional' | 'commandsOf' | 'holder'
    >,
  ): void {
    const { script, rule, recipe, commandsOf } = found;
    const runsElsewhere = remote.test(script.interpreter?.command ?? '');
    const checks = runsElsewhere ? wanting.filter(({ kind }) => !kind.isAboutSystems) : wanting;
    let shell: [ScriptContext['shell']] | undefined;
    const context: ScriptContext = {
      ...this.context,
      ...found,
      isLast: script === recipe.at(-1),
      positionOf: (part) => placeOf(script, part).position,
      get shell() {
        return (shell ??= [shellFor(script, rule, this.facts)])[0];
      },
    };
    this.visited = context;
    this.each(checks, (check) => check.script?.(script, context));
    const readers = checks.filter(({ command }) => command);
    for (const run of readers.length ? commandsOf(script) : [])
      this.each(readers, ({ command }) => command?.(run, context));
  }
}
