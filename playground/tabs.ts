// A recipe needs a tab, and a phone's keyboard has none.
import { indentLess, insertNewlineKeepIndent, insertTab } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { StateEffect, StateField, type EditorState } from '@codemirror/state';
import { EditorView, keymap, type Command } from '@codemirror/view';
import { parse } from '../src/index.js';

const offer = StateEffect.define();

/** The last thing that happened is that Enter typed a tab. */
const isOffered = StateField.define<boolean>({
  create: () => false,
  update: (value, { effects, docChanged, selection }) =>
    effects.some((effect) => effect.is(offer)) || (value && !docChanged && !selection),
});

/** Special targets, such as `.PHONY`, take no recipe. */
function isAfterRuleLine({ doc, selection: { main } }: EditorState): boolean {
  const { to, text, number } = doc.lineAt(main.head);
  if (!main.empty || main.head !== to || text.endsWith('\\')) return false;
  const rule = parse(doc.sliceString(0, to)).children.at(-1);
  const isBare = rule?.type === 'rule' && !rule.children.length && rule.position?.end.line === number;
  return isBare && !/^\.[A-Z_]+$/.test(rule.targets.trim());
}

const enter: Command = (view) => {
  const { state } = view;
  const { head } = state.selection.main;
  const typed = { userEvent: 'input', scrollIntoView: true };
  // A second Enter says that this rule has no recipe.
  if (state.field(isOffered))
    view.dispatch({ changes: { from: head - 1, to: head, insert: '\n' }, ...typed });
  else if (!isAfterRuleLine(state)) return insertNewlineKeepIndent(view);
  else view.dispatch(state.replaceSelection('\n\t'), { effects: offer.of(null), ...typed });
  return true;
};

/** Who types Enter and then Tab, from habit, gets one tab. */
export const tab: Command = (view) => {
  if (!view.state.field(isOffered)) return insertTab(view);
  view.dispatch({ selection: view.state.selection });
  return true;
};

/** Tab then moves the focus, however long the pause. Any other key, or a click, ends that. */
const escape: Command = (view) => {
  view.setTabFocusMode(Infinity);
  return true;
};

const typeTabsAgain = (_: Event, view: EditorView): void => view.setTabFocusMode(false);

export const tabs = [
  isOffered,
  indentUnit.of('\t'),
  keymap.of([
    { key: 'Tab', run: tab, shift: indentLess },
    { key: 'Enter', run: enter },
    { key: 'Escape', run: escape },
  ]),
  EditorView.domEventObservers({ focus: typeTabsAgain, mousedown: typeTabsAgain }),
];
