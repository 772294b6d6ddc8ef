import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, decode, encode, parse, stringify } from '../../src/index.ts';
import { scanShell } from '../../src/syntax/shell/scan.ts';
import { eachCommand } from '../../src/syntax/shell/visit.ts';
import { toMarked } from '../../src/syntax/marked.ts';
import { anyText, settings } from './text.js';

const holds = (...args) => fc.assert(fc.property(...args), settings(4000));

test('parse then print is the identity, also after a trip through JSON', () => {
  holds(anyText, (text) => {
    expect(stringify(JSON.parse(JSON.stringify(parse(text))))).toBe(text);
  });
});

test('a statement’s position holds its text', () => {
  holds(anyText, (text) => {
    for (const node of parse(text).children.filter(({ position }) => position)) {
      const printed = stringify({ type: 'root', children: [node], raws: { finalNewline: false } });
      expect(text.slice(node.position.start.offset, node.position.end.offset)).toBe(printed);
    }
  });
});

test('the shell scanner takes any text, and its commands lie inside it', () => {
  holds(anyText, fc.boolean(), (text, prefixes) => {
    const template = toMarked(text);
    const outside = [];
    eachCommand(scanShell(template, { prefixes }).list, ({ start, end }) => {
      if (start < 0 || end < start || end > template.length) outside.push([start, end]);
    });
    expect(outside).toEqual([]);
  });
});

test('bytes that are not a line end or a mark come back unchanged', () => {
  holds(fc.uint8Array({ min: 14 }), (tail) => {
    const bytes = Buffer.concat([Buffer.from('# '), tail]);
    expect(Buffer.from(encode(decode(bytes)))).toEqual(bytes);
  });
});

test('any text gives an error or an output, and mkpp on that output changes nothing', () => {
  holds(anyText, fc.constantFrom(undefined, '3.81', '3.82', '4.0', '4.4', 'posix'), (text, makeVersion) => {
    const { output, messages } = compile(text, { makeVersion, path: 'Makefile.in' });
    expect(output === undefined).toBe(messages.some(({ fatal }) => fatal));
    if (output === undefined) return;
    expect(output).not.toContain('\0');
    expect(compile(output, { path: 'Makefile' }).output).toBe(output);
  });
});
