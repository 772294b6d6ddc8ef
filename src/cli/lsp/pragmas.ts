// Completion and hover on a pragma's own line.
import {
  CompletionItemKind,
  MarkupKind,
  Range,
  type CompletionItem,
  type Hover,
  type Position,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { ruleLevels } from '../../../transforms/checks/all.js';
import { pragmaHelp, type PragmaHelp } from '../../index.js';
import { parsePragma } from '../../syntax/parser/parse-statement.js';

const ruleIds = [...ruleLevels()]
  .filter(([, level]) => level !== 'error')
  .map(([word, level]) => ({
    word,
    about: `accept the ${level === 'portability' ? 'portability error' : level} ${word}`,
  }));

const wordsAfter = (help: PragmaHelp): PragmaHelp['arguments'] =>
  help.name === 'allow' ? ruleIds : help.arguments;

const textOfLine = (document: TextDocument, line: number): string =>
  document.getText(Range.create(line, 0, line + 1, 0)).replace(/[\r\n]+$/, '');

export function completions(document: TextDocument, { line, character }: Position): CompletionItem[] {
  const before = textOfLine(document, line).slice(0, character);
  // Editors disagree on where a word with `#@`, `-` or `=` starts, so each item says what it replaces.
  const replacing = (typed: string, newText: string) => ({
    label: newText,
    textEdit: { range: Range.create(line, before.length - typed.length, line, before.length), newText },
  });
  const [, start] = /^\s*(#@[\w-]*)$/.exec(before) ?? [];
  if (start)
    return pragmaHelp.map(({ name, usage, about }) => ({
      ...replacing(start, `#@${name}`),
      kind: CompletionItemKind.Keyword,
      detail: usage,
      documentation: about,
    }));

  // The parser would take an `#@assume` that still lacks its argument for a comment.
  const [, name, rest = ''] = /^\s*#@([\w-]+)(\s[^#]*)$/.exec(before) ?? [];
  const help = pragmaHelp.find((pragma) => pragma.name === name?.toLowerCase());
  const words = rest.split(/[\s,]/);
  const typed = words.pop() ?? '';
  return (help ? wordsAfter(help) : [])
    .filter(({ word }) => !words.includes(word))
    .map(({ word, about }) => ({
      ...replacing(typed, word),
      kind: CompletionItemKind.Value,
      documentation: about,
    }));
}

export function pragmaHover(document: TextDocument, { line, character }: Position): Hover | undefined {
  const text = textOfLine(document, line);
  const help = pragmaHelp.find(({ name }) => name === parsePragma(text)?.name);
  if (!help) return undefined;
  const pointed = [...text.matchAll(/[^\s,]+/g)].find(
    ({ 0: word, index }) => index <= character && character <= index + word.length,
  );
  const argument = wordsAfter(help).find(({ word }) => word === pointed?.[0].toLowerCase());
  const value = argument ? `\`${argument.word}\`: ${argument.about}` : `\`${help.usage}\`\n\n${help.about}`;
  return { contents: { kind: MarkupKind.Markdown, value } };
}
