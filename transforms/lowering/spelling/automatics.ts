import { printVariable, replaceReferences } from '../../../src/syntax/expressions/rewrite.js';
import { callsInAnyStage } from '../../../src/syntax/expressions/stages.js';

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
export const replaceAutomatics = (source: string, standIns: StandIns): string =>
  replaceReferences(source, (reference) => {
    const [, name = '', part] = /^(\W)([DF]?)$/.exec(reference.name) ?? [];
    const helper = standIns[name];
    if (!helper) return undefined;
    const change =
      reference.type === 'substitution' ? `:${reference.from.source}=${reference.to.source}` : '';
    if (!part) return printVariable(helper + change, reference.bracket);
    const files = part === 'D' ? `$(patsubst %/,%,$(dir $(${helper})))` : `$(notdir $(${helper}))`;
    return change
      ? `$(foreach mkpp.f,${files},${printVariable(`mkpp.f${change}`, reference.bracket)})`
      : files;
  });

/** The same for the `$$^` that a line passes to a template. In a command for the shell, `$$?` is a status. */
export const replaceDeferred = (source: string, standIns: StandIns): string =>
  callsInAnyStage(source, 'eval').some((call) => callsInAnyStage(call.source, 'call').length) &&
  !callsInAnyStage(source, 'shell').length
    ? source.replace(/(?<!\$)\$\$([\^<?+])/g, (found, name: string) =>
        standIns[name] ? `$$(${standIns[name]})` : found,
      )
    : source;
