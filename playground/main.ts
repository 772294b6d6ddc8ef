import type { EditorView } from '@codemirror/view';
import { readAddress, writeAddress, type Input } from './address.js';
import { check, declaredVersion } from './check.js';
import { examples } from './examples.js';
import { findingsOf } from './findings.js';
import { explanationRow, findingRow, maxRows, showRows, summary, type Actions } from './lists.js';
import { outputViewer, showOutput } from './output-viewer.js';
import { applyFix, goTo, replaceSource, sourceEditor, underline } from './source-editor.js';
import { tab } from './tabs.js';
import { copy, download } from './take-away.js';

/** Long enough to pass over most keys, and to stay within a browser's limit on changes of address. */
const typingDelay = 150;

function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

const part = (id: string): HTMLElement => byId(id, HTMLElement);
const example = byId('example', HTMLSelectElement);
const version = byId('version', HTMLSelectElement);
const writes = byId('write', HTMLInputElement);
const lints = byId('lint', HTMLInputElement);
const ownOption = new Option('Your own', '');

const first = readAddress() ?? examples[0];
let timer: number | undefined;
/** The last input that was no example. "Your own" brings it back. */
let own: Input | undefined;
/** The menu made this entry of the history, and nothing has been changed since. */
let isBrowsing = false;
let declared: string | undefined;

const editor = sourceEditor(part('source'), first?.source ?? '', () => {
  window.clearTimeout(timer);
  timer = window.setTimeout(edited, typingDelay);
});
const viewer = outputViewer(part('output'));

const current = (): Input => ({
  source: editor.state.doc.toString(),
  version: version.value,
  lint: lints.checked,
});
const sourceName = (): string => (lints.checked ? 'Makefile' : 'Makefile.in');

function showResult(input: Input): void {
  const { output, messages, explanations } = check(input);
  const { doc } = editor.state;
  const actions: Actions = {
    goTo: (point) => goTo(editor, point),
    fix(fix) {
      // A fix is for the text that was checked.
      if (editor.state.doc === doc) applyFix(editor, fix);
      edited();
    },
  };
  const findings = findingsOf(messages.slice(0, maxRows), input.source);
  underline(editor, findings, actions.fix);
  part('status').textContent = summary(messages);
  const findingRows = findings.map((finding) => findingRow(finding, actions));
  showRows(part('messages'), findingRows, messages.length);
  const explanationRows = explanations.slice(0, maxRows).map((row) => explanationRow(row, actions));
  showRows(part('explanations'), explanationRows, explanations.length);

  // Half-typed text is often wrong. The last Makefile keeps its place meanwhile, but cannot be taken away.
  if (output !== undefined) showOutput(viewer, output);
  part('output').classList.toggle('stale', output === undefined);
  for (const button of part('output').querySelectorAll('button')) button.disabled = output === undefined;
}

function update(how: 'pushState' | 'replaceState' = 'replaceState'): void {
  window.clearTimeout(timer);
  const input = current();
  const fits = writeAddress(input, how);
  part('share').textContent = fits ? 'Share it by its address.' : 'It is too long for a link.';
  example.value = examples.find(({ source }) => source === input.source)?.title ?? '';
  if (!example.value) own = input;
  ownOption.disabled = !own;
  document.body.classList.toggle('lint', input.lint);
  part('source-title').textContent = sourceName();
  showResult(input);
}

function edited(): void {
  // The menu overrides `#@make-version`. Whoever writes one means that to count.
  const before = declared;
  declared = declaredVersion(current().source);
  if (declared !== undefined && declared !== before) version.value = '';
  isBrowsing = false;
  update();
}

function load(input: Input | undefined, how?: 'pushState' | 'replaceState'): void {
  if (!input) return;
  // A link may ask for a version that the menu lacks. mkpp says so if it is none at all.
  if (![...version.options].some(({ value }) => value === input.version))
    version.add(new Option(input.version, input.version));
  version.value = input.version;
  (input.lint ? lints : writes).checked = true;
  replaceSource(editor, input.source);
  declared = declaredVersion(current().source);
  showOutput(viewer, '');
  isBrowsing = how !== undefined;
  update(how);
}

/** One Back returns to the work, however many examples have been looked at since. */
function pick(input: Input | undefined): void {
  if (!isBrowsing || !examples.some(({ source }) => source === current().source)) edited();
  load(input, isBrowsing ? 'replaceState' : 'pushState');
}

function switchMode(): void {
  const { source, lint } = current();
  const shown = examples.find((one) => one.source === source);
  if (!shown || shown.lint === lint) return edited();
  // An example has no sense in the other mode.
  load(examples.find((one) => one.lint === lint));
}

function offerToTake(pane: string, view: EditorView, name: () => string): void {
  const copyButton = part(`copy-${pane}`);
  const onClick = (button: HTMLElement, take: () => void): void =>
    button.addEventListener('click', () => {
      // The last keys may not have been compiled yet.
      update();
      if (!button.matches(':disabled')) take();
    });
  onClick(copyButton, () => void copy(view, copyButton));
  onClick(part(`download-${pane}`), () => download(view, name()));
}

example.append(ownOption, ...examples.map(({ title }) => new Option(title, title)));
example.addEventListener('change', () => pick(examples.find(({ title }) => title === example.value) ?? own));
version.addEventListener('change', () => {
  isBrowsing = false;
  update();
});
for (const mode of [writes, lints]) mode.addEventListener('change', switchMode);
// A phone would put its keyboard away if the editor lost the focus.
part('tab').addEventListener('mousedown', (event) => event.preventDefault());
part('tab').addEventListener('click', () => {
  editor.focus();
  tab(editor);
});
offerToTake('source', editor, sourceName);
offerToTake('output', viewer, () => 'Makefile');
window.addEventListener('popstate', () => load(readAddress()));
load(first);
