import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from '../test/editors/client.js';
import { rules } from './inputs.js';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * From a keystroke in 2,000 lines to their diagnostics, over the protocol and with no delay for typing, beside one
 * `compile` of the same text. Both have run before, and they run in turn. The result is that of `compare`.
 */
export async function keystroke({ seconds, cwd }) {
  const { compile } = await import(pathToFileURL(resolve('dist/src/index.js')));
  const lines = ['#@make-version 3.81', 'V = $(let a,b,c)', ...rules(700).split('\n')];
  const source = `${lines.slice(0, 2000).join('\n')}\n`;
  const server = await startServer(join(cwd, 'editor'), { settings: { delay: 0, shellcheck: false } });
  await server.open('Makefile.in', source);
  const start = { line: 2, character: 'NAME = '.length };

  async function pair() {
    const typed = performance.now();
    const { length } = await server.change('Makefile.in', 'x', { start, end: start });
    const answered = performance.now();
    const { messages } = compile(source, { path: 'Makefile.in' });
    const compiled = performance.now();
    if (!length || length !== messages.length) throw new Error('the server and compile disagree');
    return [answered - typed, compiled - answered];
  }

  for (let round = 0; round < 5; round++) await pair();
  const pairs = [];
  for (const end = performance.now() + seconds * 1000; pairs.length < 3 || performance.now() < end;)
    pairs.push(await pair());
  await server.stop();
  return {
    work: median(pairs.map(([time]) => time)),
    beside: median(pairs.map(([, time]) => time)),
    ratio: median(pairs.map(([a, b]) => a / b)),
  };
}
