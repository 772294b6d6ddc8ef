import type { Plugin } from 'unified';
import { checkListFile } from '../../src/script/lists/as-file.js';
import { checkBatchedCommand } from '../../src/script/lists/batched.js';
import { passedOver } from '../../src/script/lists/passed-over.js';
import { checkSite, isSplitAlready } from '../../src/script/lists/faults.js';
import { ignoresErrors } from '../../src/analysis/source-facts.js';
import {
  argumentReferences,
  holdersIn,
  sitesIn,
  type Holder,
  type ListSite,
} from '../../src/script/lists/sites.js';
import { listCandidates, sideBySide } from '../../src/script/lists/candidates.js';
import { listKey, locate } from '../../src/script/lists/locate.js';
import { report } from '../../src/report/report.js';
import { forcedStrategy } from '../../src/emit/scripts/choose.js';
import { contextOf, pragmasIn, rulesWith, type Context } from '../../src/script/context.js';
import { placeOf, pragmasAt } from '../../src/script/place.js';
import type { ListUse, Request } from '../../src/script/types.js';
import { adopt, lacksShell, unitsOf } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { addTo } from '../../src/syntax/maps.js';
import { advance } from '../../src/syntax/positions.js';
import { pragmaArguments } from '../../src/syntax/parser/pragma-arguments.js';
import { asReference, mentionsIn } from '../../src/syntax/expressions/search.js';
import type { ShellCommand } from '../../src/syntax/shell/types.js';
import { trim } from '../../src/syntax/blanks.js';
import type { Pragma, Root, Rule } from '../../src/syntax/tree.js';
import { isPosix, supports } from '../../src/versions.js';

const defaultSize = 500;

interface Chunk extends Request {
  size: number;
  asFile: boolean;
  names: string[];
}

function readChunk(pragma: Pragma, { file }: Context): Chunk | undefined {
  const chunk: Chunk = {
    pragma,
    strategy: forcedStrategy(file, pragma),
    size: defaultSize,
    asFile: false,
    names: [],
  };
  const { raw, words } = pragmaArguments(pragma);
  let sized = false;
  for (const word of raw ? ['raw'] : words) {
    if (asReference(word)) chunk.names.push(word);
    else if (word.toLowerCase() === 'as-file') chunk.asFile = true;
    else if (!sized && /^0*([1-9]\d{0,5}|1000000)$/.test(word)) [chunk.size, sized] = [Number(word), true];
    else {
      if (!sized && /^[-+.]?\d/.test(word)) report(file, 'bad-batch-size', pragma, word);
      else report(file, 'bad-argument', pragma, 'chunk', word, '#@chunk [N] [as-file] [$(LIST)…]');
      return undefined;
    }
  }
  return chunk;
}

/** Reports what the target or the file as a whole rules out. */
function checkSetting({ pragma, strategy }: Chunk, { file, facts, target, oneShell }: Context): void {
  // Under the .ONESHELL of another source the batches come from a scratch file, and nothing need be declared.
  const isOwn = facts.special.get('.ONESHELL')?.some((special) => special.file === facts.file);
  if (isPosix(target)) report(file, 'pragma-needs-gnu', pragma, '#@chunk');
  else if (oneShell === 'no' || !isOwn || (oneShell === 'lowered' && !supports(target, 'oneshell'))) return;
  else if (!supports(target, 'file-write')) {
    const fix = oneShell === 'maybe' ? 'declare #@make-version 4.0' : 'declare #@make-version 3.81 or 4.0';
    report(file, 'chunk-under-oneshell', pragma, fix);
  } else if (strategy === 'foreach') report(file, 'chunk-under-oneshell', pragma, 'remove strategy=foreach');
}

/** The commands under each pragma. One above a command covers all that is inside it, and beats the rule's. */
function governedBy(holders: Holder[], rule: Rule): Map<Pragma, Holder[]> {
  const governed = new Map<Pragma, Holder[]>();
  const chunks = (pragmas: Pragma[] = []): Pragma[] => pragmas.filter(({ name }) => name === 'chunk');
  let around: { holder: Holder; pragmas: Pragma[] } | undefined;
  for (const holder of holders) {
    const { script, command } = holder;
    if (around?.holder.script !== script || command.start >= around.holder.place.item.end) around = undefined;
    const own = chunks(pragmasAt(script, command.start));
    if (own.length) around ??= { holder, pragmas: own };
    for (const pragma of own.length ? own : (around?.pragmas ?? chunks(rule.pragmas))) {
      addTo(governed, pragma, holder);
    }
  }
  return governed;
}

function namesOf(
  { pragma, names }: Chunk,
  holders: Holder[],
  rule: Rule,
  { file, facts }: Context,
): string[] {
  if (names.length) return names;
  const { lists, isLastGuess } = listCandidates(rule, holders.flatMap(argumentReferences));
  const [only, another] = lists;
  const together = another === undefined ? undefined : sideBySide(lists, holders);
  const offers = together ? [together, ...lists] : lists;
  const head = trim(`#@chunk ${trim(pragma.value)}`);
  const { position } = pragma;
  const start =
    position && advance(position.start, (pragma.raws?.head ?? '') + pragma.value.replace(/\s*(\s#.*)?$/, ''));
  const fixes =
    start &&
    offers.map((list) => ({ title: `Split ${list}`, place: { start, end: start }, text: ` ${list}` }));
  if (only === undefined) report(file, 'list-not-found', pragma);
  else if (another !== undefined) report(file, 'ambiguous-list', { position, fixes }, lists, head, together);
  else {
    const other = isLastGuess ? passedOver(holders, only, facts.variables) : undefined;
    if (other) report(file, 'guessed-list', { position, fixes }, only, other.reference, other.place, head);
    return lists;
  }
  return [];
}

function useOf(chunk: Chunk, holder: Holder, site: ListSite, rule: Rule, context: Context): ListUse {
  const { script, command, place } = holder;
  const { pragma, strategy, size } = chunk;
  const { start, end, parts, uses } = site;
  const base = { pragma, strategy, start, end };
  const quote = uses[0]?.quote ?? 'none';
  if (chunk.asFile) {
    const words = uses.length > 1 ? parts.words : (uses[0]?.source ?? '');
    return { use: 'file', words, quote, ...base };
  }
  if (command.kind !== 'simple') return { use: 'loop', ...base };

  const isIgnored =
    script.flags.literal.includes('-') ||
    holder.isIgnored ||
    stateOf(context.file).inBody?.carriesOn === true ||
    ignoresErrors(context.facts, rule);
  const carriesOn = isIgnored || (command.repeats !== undefined && command.repeats !== '&&');
  const failure = carriesOn ? 'carries-on' : place.failure;
  return { use: 'batches', parts, quote, size, command, failure, ...base };
}

function warnOfExport({ pragma }: Chunk, words: string, rule: Rule, { file, facts }: Context): void {
  const automatic = mentionsIn(words).some(({ name }) => /^[\^+?]/.test(name));
  const names = mentionsIn(automatic ? `${words} ${rule.prerequisites}` : words).map(({ name }) => name);
  const exported = names.find((name) => facts.variables.isExported(name));
  if (exported !== undefined) report(file, 'exported-list', pragma, exported);
}

/** `batched` holds the commands that already run once a batch. */
function applyChunk(
  chunk: Chunk,
  holders: Holder[],
  batched: Set<ShellCommand>,
  rule: Rule,
  context: Context,
): void {
  const { file } = context;
  const names = namesOf(chunk, holders, rule, context);
  const keys = new Set(names.map(listKey));
  const seen = new Set<string>();
  const met = new Set<string>();
  const isList = (reference: string): boolean => {
    const key = listKey(reference);
    if (keys.has(key)) met.add(key);
    return keys.has(key);
  };
  for (const holder of holders) {
    const sites = sitesIn(holder, isList);
    const [, second] = sites;
    const extra = chunk.asFile ? undefined : batched.has(holder.command) ? sites[0] : second;
    if (extra && holder.command.kind === 'simple') {
      report(
        file,
        'unbatchable-list',
        placeOf(holder.script, extra),
        'one command holds a list twice',
        'put the lists side by side, or split the command',
      );
      continue;
    }
    for (const site of sites) {
      for (const { source } of site.uses) seen.add(source);
      if (!chunk.asFile && isSplitAlready(holder, site, context)) {
        const reason = 'the function around the list already makes short recipe lines';
        explain(file, chunk.pragma, { target: rule.targets, construct: '#@chunk', strategy: 'none', reason });
      } else if (checkSite(holder, site, chunk, context)) {
        const use = useOf(chunk, holder, site, rule, context);
        holder.script.lists.push(use);
        if (use.use === 'file') checkListFile(holder, site, context);
        if (use.use !== 'batches' || batched.has(use.command)) continue;
        batched.add(use.command);
        checkBatchedCommand(holder, site, rule, context);
      }
    }
  }
  const sources = [...seen];
  for (const name of names) {
    const isName = (reference: string): boolean => listKey(reference) === listKey(name);
    const isUsed = met.has(listKey(name)) || sources.some((source) => locate(source, isName, true));
    if (!isUsed) report(file, 'list-not-found', chunk.pragma, name);
  }
  warnOfExport(chunk, names.join(' '), rule, context);
}

/** `#@chunk [N] [as-file] [LIST…]` */
export const chunk: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  for (const rule of rulesWith(context, 'chunk')) {
    const units = unitsOf(rule, context);
    const governed = governedBy(
      units.flatMap(({ script }) => holdersIn(script)),
      rule,
    );
    const batched = new Set<ShellCommand>();
    const isForeign = lacksShell(units, rule, context);
    for (const pragma of pragmasIn(rule, 'chunk')) {
      const options = readChunk(pragma, context);
      if (!options) continue;
      checkSetting(options, context);
      if (isForeign) report(file, 'needs-posix-shell', pragma, 'chunk');
      else applyChunk(options, governed.get(pragma) ?? [], batched, rule, context);
    }
    adopt(
      rule,
      units.filter(({ script }) => script.lists.length),
      context,
    );
  }
};
