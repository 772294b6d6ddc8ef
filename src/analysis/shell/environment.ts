/** Each variable that a command, written as make text, takes from its environment, at its first use. */
export function environmentReads(command: string): Map<string, RegExpExecArray> {
  const reads = new Map<string, RegExpExecArray>();
  for (const match of command.matchAll(/(?:\$\$\{?|\bprintenv )([A-Za-z_]\w*)/g)) {
    if (!reads.has(match[1] ?? '')) reads.set(match[1] ?? '', match);
  }
  for (const [, assigned, bound] of command.matchAll(
    /(?<![\w{-])(\w+)=|\b(?:for|unset|read(?: -r)?) ([\w ]+)/g,
  )) {
    for (const name of (assigned ?? bound ?? '').split(' ')) reads.delete(name);
  }
  return reads;
}
