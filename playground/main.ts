import type { Point } from 'unist';
import { compile } from '../src/index.js';
import { readAddress, writeAddress, type Input } from './address.js';
import { examples } from './examples.js';
import { explanationRow, messageRow, summary } from './lists.js';
import { outputViewer, showOutput } from './output-viewer.js';
import { goTo, sourceEditor, underline } from './source-editor.js';

/** Long enough to pass over most keys, and to stay within a browser's limit on changes of address. */
const typingDelay = 150;
const maxRows = 200;

function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

const example = byId('example', HTMLSelectElement);
const version = byId('version', HTMLSelectElement);
const helpers = byId('helpers', HTMLInputElement);

let timer: number | undefined;
const editor = sourceEditor(byId('source', HTMLElement), () => {
  window.clearTimeout(timer);
  timer = window.setTimeout(update, typingDelay);
});
const viewer = outputViewer(byId('output', HTMLElement));

function update(): void {
  window.clearTimeout(timer);
  const source = editor.state.doc.toString();
  const { output, explanations, ...result } = compile(source, {
    path: 'Makefile.in',
    makeVersion: version.value || undefined,
  });
  // That warning is about a slip on the command line.
  const messages = result.messages.filter(({ ruleId }) => ruleId !== 'empty-input');
  const jump = (point: Point): void => goTo(editor, point);

  showOutput(viewer, output ?? '', helpers.checked);
  underline(editor, messages);
  byId('status', HTMLElement).textContent = summary(messages);
  byId('messages', HTMLElement).replaceChildren(
    ...messages.slice(0, maxRows).map((message) => messageRow(message, jump)),
  );
  byId('explanations', HTMLElement).replaceChildren(
    ...explanations.slice(0, maxRows).map((row) => explanationRow(row, jump)),
  );
  example.value = examples.find((one) => one.source === source)?.title ?? '';
  writeAddress({ source, version: version.value });
}

function load(input: Input | undefined): void {
  if (!input) return;
  // A link may ask for a version that the menu lacks. mkpp says so if it is none at all.
  if (![...version.options].some(({ value }) => value === input.version))
    version.add(new Option(input.version, input.version));
  version.value = input.version;
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: input.source },
    selection: { anchor: 0 },
  });
  update();
}

example.append(
  Object.assign(new Option('Your own', ''), { disabled: true }),
  ...examples.map(({ title }) => new Option(title, title)),
);
example.addEventListener('change', () => load(examples.find(({ title }) => title === example.value)));
version.addEventListener('change', update);
helpers.addEventListener('change', update);
window.addEventListener('hashchange', () => load(readAddress()));
load(readAddress() ?? examples[0]);
