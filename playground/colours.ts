import { RangeSet, type EditorState, type Range } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { parse, type Line } from '../src/index.js';

const mark = (name: string): Decoration => Decoration.mark({ class: `make-${name}` });

const marks: Partial<Record<Line['type'], Decoration>> = {
  pragma: mark('pragma'),
  comment: mark('comment'),
  rule: mark('rule'),
  heredoc: mark('heredoc'),
  conditional: mark('keyword'),
  include: mark('keyword'),
  directive: mark('keyword'),
};

/** mkpp's own parser says what each line is, so a here-document ends here where it ends for mkpp. */
function markLines({ doc }: EditorState): RangeSet<Decoration> {
  const ranges: Range<Decoration>[] = [];
  const lines = parse(doc.toString()).children.flatMap((node): Line[] =>
    node.type === 'rule' ? [node, ...node.children] : [node],
  );
  for (const { type, position } of lines) {
    if (!position) continue;
    const { from } = doc.line(position.start.line);
    // A rule's position takes in its recipe.
    const { to } = doc.line(Math.min(position[type === 'rule' ? 'start' : 'end'].line, doc.lines));
    const range = from < to ? marks[type]?.range(from, to) : undefined;
    if (range) ranges.push(range);
  }
  return RangeSet.of(ranges, true);
}

/** `$$` is matched only so that its second `$` starts nothing. Of a function, only the name is coloured. */
const references = new MatchDecorator({
  regexp: /\$(?:\$|[({][\w.@<^*?+-]*[)}]?|[\w@<^*?+%|])/g,
  decoration: ([text]) => (text === '$$' ? null : mark('reference')),
});

const markReferences = ViewPlugin.define(
  (view) => ({
    marks: references.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = references.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export const colours = [markReferences, EditorView.outerDecorations.compute(['doc'], markLines)];
