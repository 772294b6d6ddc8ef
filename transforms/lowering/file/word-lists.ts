import { keepsSpace } from './file-text.js';
import { passToHelper } from '../../../src/syntax/expressions/calls.js';
import {
  printCall,
  printVariable,
  replaceReferences,
  textOfCall,
} from '../../../src/syntax/expressions/rewrite.js';
import type { Call, Substitution } from '../../../src/syntax/expressions/tree.js';

// Up to 4.1, make's functions end a word at a blank, but not at a newline.

/** The arguments that each function reads as words. */
const listArguments = new Map(
  Object.entries({
    '0': 'abspath basename dir firstword lastword notdir realpath sort suffix words',
    '1': 'addprefix addsuffix foreach word',
    '2': 'patsubst wordlist',
    '0 1': 'filter filter-out join',
  }).flatMap(([places, names]) => names.split(' ').map((name) => [name, places.split(' ').map(Number)])),
);

type Test = (text: string) => boolean;

/** `strip` knows all white space, on every make. */
const stripped = (text: string, bracket: string): string =>
  printCall({ name: 'strip', args: [text], bracket });

function inCall(reference: Call, hasLines: Test): string | undefined {
  const call = textOfCall(reference);
  const through = (helper: string, text: string): string => passToHelper(helper, { ...call, args: [text] });
  const lists = (listArguments.get(call.name) ?? []).filter((place) => hasLines(call.args[place] ?? ''));
  if (!lists.length) return undefined;
  for (const place of lists) {
    const list = call.args[place] ?? '';
    call.args[place] = keepsSpace(reference) ? through('mkpp.hideLines', list) : stripped(list, call.bracket);
  }
  return keepsSpace(reference) ? through('mkpp.showLines', printCall(call)) : printCall(call);
}

/** `$(LIST:a=b)`, as the `$(patsubst …)` that it stands for. */
function asPatsubst({ name, from, to, bracket }: Substitution): string {
  const stem = from.source.includes('%') ? '' : '%';
  const shielded = [from.source, to.source].map((side) =>
    /^\s|,/.test(side) ? printCall({ name: 'if', args: ['', '', stem + side], bracket }) : stem + side,
  );
  const list = stripped(printVariable(name, bracket), bracket);
  return printCall({ name: 'patsubst', args: [...shielded, list], bracket });
}

/** Make text in which each list that may hold newlines is split at them too. */
export const splitAtNewlines = (text: string, hasLines: Test): string =>
  replaceReferences(text, (reference) => {
    if (reference.type === 'call') return inCall(reference, hasLines);
    return reference.type === 'substitution' && hasLines(reference.source)
      ? asPatsubst(reference)
      : undefined;
  });
