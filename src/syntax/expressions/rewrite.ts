import { closerOf } from '../references.js';
import { argumentTexts, asReference, childrenOf } from './search.js';
import { Expression, expressionOf, type Call, type MakeText, type Reference } from './tree.js';

/** A call to be written. */
export interface CallText {
  name: string;
  args: string[];
  /** `(` or `{`. */
  bracket: string;
}

export const textOfCall = (call: Call): CallText => ({
  name: call.name,
  args: argumentTexts(call),
  bracket: call.bracket,
});

export const printCall = ({ name, args, bracket }: CallText): string =>
  `$${bracket}${name} ${args.join(',')}${closerOf(bracket)}`;

export const withArgument = (call: Call, index: number, text: string): string =>
  printCall({ ...call, args: argumentTexts(call).with(index, text) });

export const printVariable = (name: string, bracket = '('): string =>
  `$${bracket}${name}${closerOf(bracket)}`;

/** The source of a node, with new text for each of its children. */
function spliced<Child extends Expression | Reference>(
  { source, start }: Expression | Reference,
  children: readonly Child[],
  write: (child: Child) => string,
): string {
  let [result, from] = ['', 0];
  for (const child of children) {
    result += source.slice(from, child.start - start) + write(child);
    from = child.end - start;
  }
  return result + source.slice(from);
}

/** Puts what `change` returns in place of each outermost reference; undefined keeps it. */
export function replaceOutermost(
  text: MakeText,
  change: (reference: Reference) => string | undefined,
): string {
  const expression = expressionOf(text);
  return spliced(expression, expression.references, (reference) => change(reference) ?? reference.source);
}

/** The same at any depth. Inner references come first, and `change` sees the outer one as they have left it. */
export function replaceReferences(
  text: MakeText,
  change: (reference: Reference) => string | undefined,
): string {
  const expression = expressionOf(text);
  const { references, unclosed } = expression;
  return spliced(expression, unclosed ? [...references, unclosed] : references, (node) => {
    const written = spliced(node, childrenOf(node), (child) => replaceReferences(child, change));
    if (node === unclosed) return written;
    const changed = written === node.source ? node : asReference(new Expression(written));
    return (changed && change(changed)) ?? written;
  });
}

/** Rewrites what stands outside every reference. */
export const replaceLiterals = (text: MakeText, change: (literal: string) => string): string =>
  expressionOf(text)
    .parts.map(({ type, source }) => (type === 'literal' ? change(source) : source))
    .join('');

/** Has make text read other variables in place of these. */
export const renameVariables = (text: string, names: Record<string, string>): string =>
  Object.keys(names).some((name) => text.includes(name))
    ? replaceReferences(text, ({ type, name, source }) =>
        type !== 'call' && Object.hasOwn(names, name) ? source.replace(name, names[name] ?? '') : undefined,
      )
    : text;
