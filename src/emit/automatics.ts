import { referenceEnd } from '../syntax/references.js';

/** By automatic variable, the helper that stands in for it. */
export type StandIns = Partial<Record<string, string>>;

/** These leave out the prerequisites that a lowering has added. */
export const ownLists: StandIns = {
  '^': 'mkpp.ownInputs',
  '<': 'mkpp.ownFirst',
  '?': 'mkpp.ownNewer',
  '+': 'mkpp.ownListed',
};

/** Automatic variables, in any spelling and at any depth, become helpers. */
export function replaceAutomatics(source: string, standIns: StandIns): string {
  const pattern = /\$(?:\$|([\^<?+@])|([({])([\^<?+@])([DF]?)(?=[:)}]))/g;
  let result = '';
  let from = 0;
  for (let match; (match = pattern.exec(source));) {
    const { 1: single, 2: bracket = '(', 3: name = single, 4: part = '', index } = match;
    const helper = standIns[name ?? ''];
    const end = helper ? referenceEnd(source, index) : -1;
    if (!helper || end < 0) continue;
    const substitution = replaceAutomatics(source.slice(pattern.lastIndex, single ? end : end - 1), standIns);
    const files = part === 'D' ? `$(patsubst %/,%,$(dir $(${helper})))` : `$(notdir $(${helper}))`;
    const [open, close] = bracket === '{' ? ['${', '}'] : ['$(', ')'];
    result += source.slice(from, index);
    if (!part) result += open + helper + substitution + close;
    else result += substitution ? `$(foreach mkpp.f,${files},${open}mkpp.f${substitution}${close})` : files;
    pattern.lastIndex = from = end;
  }
  return result + source.slice(from);
}

/** The same for the `$$^` that a line passes to a template. In a command for the shell, `$$?` is a status. */
export const replaceDeferred = (source: string, standIns: StandIns): string =>
  /\$[({]eval\s[^]*\$[({]call\s/.test(source) && !/\$[({]shell\s/.test(source)
    ? source.replace(/(?<!\$)\$\$([\^<?+])/g, (found, name: string) =>
        standIns[name] ? `$$(${standIns[name]})` : found,
      )
    : source;
