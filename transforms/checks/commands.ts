// The shell commands that the walk hands out.
import { programsRunBy } from '../../src/analysis/shell/programs.js';
import { shellOf } from '../../src/analysis/shell/shells.js';
import type { Facts } from '../../src/analysis/source-facts.js';
import { draft } from '../../src/script/build.js';
import type { Script } from '../../src/script/types.js';
import { commandsRunBy } from '../../src/syntax/expressions/make-text.js';
import { onceEach } from '../../src/syntax/maps.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Invocation } from '../../src/syntax/shell/programs.js';
import type { ShellCommand } from '../../src/syntax/shell/types.js';
import { eachCommand, type Place } from '../../src/syntax/shell/visit.js';
import type { Command, Rule } from '../../src/syntax/tree.js';
import type { LineContext, RunCommand, ScriptContext } from './check.js';

/** The commands that make itself runs for a line, as scripts. */
export function functionScripts(line: LineContext): { script: Script; rule: Rule }[] {
  const { node, text, facts, positionOf } = line;
  return commandsRunBy(node, text).flatMap((part) => {
    // Each is read as the one line of a recipe, so that it gets the SHELL of the line's own rule.
    const command: Command = {
      type: 'command',
      prefix: '',
      inline: true,
      value: part.source,
      position: positionOf(part),
    };
    const targets = line.rule?.targets ?? '';
    const rule: Rule = { type: 'rule', targets, separator: ':', prerequisites: '', children: [command] };
    return shellOf(facts, rule) === 'foreign'
      ? []
      : { script: draft([command], rule, line, { kind: 'line' }).script, rule };
  });
}

function runCommand(syntax: ShellCommand, place: Place, invocations: Invocation[]): RunCommand {
  const [first] = invocations;
  // `find` and what it starts are one way through the command. A variable with several values gives several.
  const isSure = invocations.every(
    ({ program, wrappers }) =>
      program === first?.program || wrappers.some((outer) => outer.program === first?.program),
  );
  const { item, pipeline, list, holder } = place;
  return Object.assign(place, {
    syntax,
    start: syntax.start,
    end: syntax.end,
    invocations,
    program: first && isSure ? first.program : '',
    args: first?.args ?? [],
    isAlone: !holder && list.length + item.pipelines.length + pipeline.commands.length === 3,
  });
}

/** Reads the scripts of one rule, each once. */
export function commandReader(rule: Rule, facts: Facts): ScriptContext['commandsOf'] {
  // Each conditionally included file has its own view of the variables, and would work out the same programs again.
  const variables = facts.variables.asWritten;
  return onceEach((script: Script) => {
    const commands: RunCommand[] = [];
    const targets = splitWords(rule.targets);
    eachCommand(script.syntax?.list ?? [], (syntax, place) =>
      commands.push(runCommand(syntax, place, programsRunBy(syntax, variables, targets))),
    );
    return commands;
  });
}
