import type { Assignment, Conditional, Define, Directive, Include, Line, Root, Rule } from './tree.js';

/** The original spelling of the modifiers, unless the list has been changed. */
function printModifiers({ modifiers, raws }: Assignment | Define): string {
  if (!modifiers.length) return '';
  const plain = `${modifiers.join(' ')} `;
  return raws?.modifiers.replace(/[^a-z]+/g, ' ') === plain ? raws.modifiers : plain;
}

/** Everything before the value. */
export function printAssignmentHead(node: Assignment): string {
  const { indent = '', colon = '', left = ' ', right = node.value ? ' ' : '' } = node.raws ?? {};
  const targets = node.targets === undefined ? '' : node.targets + (colon || ': ');
  return indent + targets + printModifiers(node) + node.name + left + node.operator + right;
}

export function printDefineHead(node: Define): string {
  const { indent = '', keyword = 'define ', left = ' ', trailer = '' } = node.raws ?? {};
  return (
    indent +
    printModifiers(node) +
    keyword +
    node.name +
    (node.operator ? left + node.operator : '') +
    trailer
  );
}

function printKeywordLine(node: Conditional | Include | Directive): string {
  const { indent = '', gap = node.value ? ' ' : '', comment = '' } = node.raws ?? {};
  return indent + node.keyword + gap + node.value + comment;
}

export function printRuleHead(node: Rule): string {
  const { indent = '', left = '', right = node.prerequisites ? ' ' : '', trailer = '' } = node.raws ?? {};
  const pattern = node.pattern === undefined ? '' : node.pattern + (node.raws?.patternColon || ': ');
  return indent + node.targets + left + node.separator + right + pattern + node.prerequisites + trailer;
}

function printRule(node: Rule): string {
  let text = printRuleHead(node);
  for (const child of node.children) {
    if (child.type === 'command' && child.inline) text += `;${child.value}`;
    else if (hasLines(child)) text += `\n${printLine(child)}`;
  }
  return text;
}

const hasLines = (node: Line): boolean => node.type !== 'heredoc' || node.lines.length > 0;

/** One node, without its final newline. */
export function printLine(node: Line): string {
  switch (node.type) {
    case 'blank':
    case 'comment':
    case 'text':
      return node.value;
    case 'command':
      return node.prefix + node.value;
    case 'rule':
      return printRule(node);
    case 'assignment':
      return printAssignmentHead(node) + node.value + (node.raws?.comment ?? '');
    case 'define':
      return `${printDefineHead(node)}\n${node.value}${node.raws?.end ?? 'endef'}`;
    case 'conditional':
    case 'include':
    case 'directive':
      return printKeywordLine(node);
    case 'pragma':
      return (node.raws?.head ?? `#@${node.name}`) + node.value;
    case 'heredoc':
      return node.lines.join('\n');
    default:
      throw new TypeError(`A ${node.type} node has no spelling until the \`strategies\` plugin has run`);
  }
}

export function stringify(tree: Root): string {
  const lines = tree.children.filter(hasLines).map(printLine);
  if (lines.length && (tree.raws?.finalNewline ?? true)) lines.push('');
  return lines.join('\n');
}
