import { referenceEnd, type Span } from './references.js';

/**
 * Text as the shell will see it, with each make reference left in place between two NULs:
 * `echo $$x $(V)` is "echo $x \0$(V)\0". NUL is free for this, because input that holds one is refused.
 */
export type Template = string;

export const mark = (reference: string): Template => `\0${reference}\0`;

export const hasReferences = (template: Template): boolean => template.includes('\0');

export function mapTemplate(
  template: Template,
  onText: (text: string) => string,
  onReference: (reference: string) => string,
): string {
  let result = '';
  let from = 0;
  for (let start = template.indexOf('\0'); start >= 0; start = template.indexOf('\0', from)) {
    const end = template.indexOf('\0', start + 1);
    if (end < 0) break;
    result += onText(template.slice(from, start)) + onReference(template.slice(start + 1, end));
    from = end + 1;
  }
  return result + onText(template.slice(from));
}

export const mapReferences = (template: Template, change: (reference: string) => string): Template =>
  mapTemplate(
    template,
    (text) => text,
    (reference) => mark(change(reference)),
  );

export const referencesOf = (template: Template): string[] =>
  template.split('\0').filter((part, index) => index % 2 && part.startsWith('$'));

/** The references in one part of a template, each with its place. */
export const referencesWithin = (template: Template, { start, end }: Span): (Span & { source: string })[] =>
  [...template.slice(start, end).matchAll(/\0([^\0]*)\0/g)]
    .map(({ index, 0: marked, 1: source = '' }) => ({
      start: start + index,
      end: start + index + marked.length,
      source,
    }))
    .filter(({ source }) => source.startsWith('$'));

/** The make text that the template was read from. */
export const asWritten = (template: Template): string =>
  mapTemplate(
    template,
    (text) => text.replaceAll('$', '$$$$'),
    (reference) => reference,
  );

/** The template as its author would read it, for messages and labels. */
export const readable = (template: Template): string => template.replaceAll('\0', '');

// Written short, these two would end the argument of a function that they are passed to.
const longForms: Record<string, string> = { '$,': '$(,)', '$)': '${)}' };

export interface Reading {
  template: Template;
  /** Where the first reference that is never closed starts; from there on, everything is text. */
  unclosed?: number;
}

/** Reads make text. A reference must close on its own logical line, unless `spanLines` is set. */
export function readTemplate(source: string, spanLines = false): Reading {
  let template = '';
  let from = 0;
  for (let start = source.indexOf('$'); start >= 0; start = source.indexOf('$', from)) {
    template += source.slice(from, start);
    const next = source[start + 1];
    if (next === '$' || next === '\n' || next === undefined) {
      template += '$';
      from = start + (next === '$' ? 2 : 1);
      continue;
    }
    from = referenceEnd(source, start);
    let reference = from < 0 ? '' : source.slice(start, from);
    if (reference.includes('\n')) reference = joinContinuations(reference);
    if (from < 0 || (!spanLines && reference.includes('\n'))) {
      return { template: template + source.slice(start), unclosed: start };
    }
    template += mark(longForms[reference] ?? reference);
  }
  return { template: template + source.slice(from) };
}

export const toTemplate = (source: string): Template => readTemplate(source).template;

/** Whether make, which cannot tell the shell's `$(` from its own, would see one run on past this text. */
export function leavesBracketOpen(text: Template): boolean {
  const opening = /\$[({]/g;
  for (let match; (match = opening.exec(text));) {
    const end = referenceEnd(text, match.index);
    if (end < 0) return true;
    opening.lastIndex = end;
  }
  return false;
}

/** What make does to a backslash-newline outside a recipe: one space takes its place. */
export function joinContinuations(text: string): string {
  if (!text.includes('\\\n')) return text;
  const [first = '', ...rest] = text.split('\\\n');
  const last = trimStart(rest.pop() ?? '');
  return [trimEnd(first), ...rest.map(trim).filter(Boolean), last].join(' ');
}

// String.prototype.trim also takes no-break spaces and other characters that are text to make.

export function trimStart(text: string): string {
  let start = 0;
  while (text[start] === ' ' || text[start] === '\t') start++;
  return text.slice(start);
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}

export const trim = (text: string): string => trimStart(trimEnd(text));
