import { keepsSpace } from '../analysis/variables/file-text.js';
import { callHelper, readCall } from '../syntax/calls.js';
import {
  closerOf,
  findBare,
  parseVariable,
  printCall,
  referenceSpans,
  type Call,
} from '../syntax/references.js';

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

function inCall(call: Call, reference: string, hasLines: Test): string {
  const through = (helper: string, text: string): string => callHelper(helper, { ...call, args: [text] });
  const args = call.args.map((written) => splitAtNewlines(written, hasLines));
  const lists = (listArguments.get(call.name) ?? []).filter((place) => hasLines(args[place] ?? ''));
  for (const place of lists) {
    const list = args[place] ?? '';
    args[place] = keepsSpace(call) ? through('mkpp.hideLines', list) : stripped(list, call.bracket);
  }
  if (args.every((text, index) => text === call.args[index])) return reference;
  const whole = printCall({ ...call, args });
  return lists.length && keepsSpace(call) ? through('mkpp.showLines', whole) : whole;
}

/** `$(LIST:a=b)`, as the `$(patsubst …)` that it stands for. */
function substituting(name: string, substitution: string, bracket: string): string {
  const equals = findBare(substitution, '=');
  const sides = [substitution.slice(0, equals), substitution.slice(equals + 1)];
  const stem = sides[0]?.includes('%') ? '' : '%';
  const shielded = sides.map((side) =>
    /^\s|,/.test(side) ? printCall({ name: 'if', args: ['', '', stem + side], bracket }) : stem + side,
  );
  const list = stripped(`$${bracket}${name}${closerOf(bracket)}`, bracket);
  return printCall({ name: 'patsubst', args: [...shielded, list], bracket });
}

function inReference(reference: string, hasLines: Test): string {
  const call = readCall(reference);
  if (call) return inCall(call, reference, hasLines);
  if (reference.length === 2) return reference;
  const whole =
    reference.slice(0, 2) + splitAtNewlines(reference.slice(2, -1), hasLines) + reference.slice(-1);
  const { name = '', substitution } = parseVariable(whole) ?? {};
  return substitution !== undefined && hasLines(whole)
    ? substituting(name, substitution, whole.charAt(1))
    : whole;
}

/** Make text in which each list that may hold newlines is split at them too. */
export function splitAtNewlines(text: string, hasLines: Test): string {
  let result = '';
  let from = 0;
  for (const { start, end } of referenceSpans(text)) {
    result += text.slice(from, start) + inReference(text.slice(start, end), hasLines);
    from = end;
  }
  return result + text.slice(from);
}
