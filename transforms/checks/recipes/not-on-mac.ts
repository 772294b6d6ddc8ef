import { namesSystem } from '../../../src/analysis/shell/systems.js';
import { stateOf } from '../../../src/report/state.js';
import { mentionsIn } from '../../../src/syntax/expressions/search.js';
import { onceEach } from '../../../src/syntax/maps.js';
import type { Span } from '../../../src/syntax/references.js';
import type { Invocation } from '../../../src/syntax/shell/programs.js';
import { holdersOf, type Place } from '../../../src/syntax/shell/visit.js';
import { isPosix, oldestVersion } from '../../../src/versions.js';
import { defineRecipeCheck, type FileContext, type RunCommand, type ScriptContext } from '../check.js';
import { commandsNear, isForOneSystem, redirectsErrors, textOf } from '../shell-questions.js';
import { bashFormsIn } from './bash-forms.js';
import { toolFacts, type ToolFact } from './tool-table.js';

interface Lack {
  at: Span;
  what: string;
  fact: Omit<ToolFact, 'program'>;
}

function findingIn({ program, name, args }: Invocation): Lack | undefined {
  const facts = toolFacts.filter((row) => row.program.test(program));
  if (!facts.length) return undefined;
  const end = args.findIndex(({ value }) => value === '--');
  // `head -n -1` is looked at as one word. `sed -i''` is `sed -i`.
  const words = (end < 0 ? args : args.slice(0, end)).map((word, index) => {
    const next = args[index + 1]?.text ?? '';
    const text = word.value ?? word.text;
    return { word, next, text: program === 'head' ? `${text} ${next}`.trim() : text };
  });
  for (const fact of facts) {
    if (!fact.argument) return { at: name, what: program, fact };
    const found = words.slice(0, fact.isFirst ? 1 : undefined).find(({ text }) => fact.argument?.test(text));
    // `sed -i ''` and `sed -i .bak` are written for a Mac.
    if (found && program === 'sed' && /^(''|""|["']?\.\w+["']?)$/.test(found.next)) return undefined;
    if (found) return { at: found.word, what: `${program} ${found.text.replace(/[=\0].*/s, '')}`, fact };
  }
  return undefined;
}

/** `nproc || sysctl -n hw.ncpu` has a way for each system, whichever comes first. */
const hasAlternative = ({ item }: Place, context: ScriptContext): boolean =>
  item.pipelines.some(
    (pipeline) =>
      pipeline.after === '||' &&
      !/^[({\s]*(exit|false|true|:)(?!\w)|\bexit\b/.test(textOf(context, pipeline)),
  );

const linuxOnly =
  /^(apt(-get)?|dpkg.*|debuild|rpm(build)?|yum|dnf|apk|pacman|systemctl|ldconfig|modprobe|depmod)$/;

const needsLinux = onceEach((context: ScriptContext) =>
  commandsNear(context).some(({ program }) => linuxOnly.test(program)),
);

/** Whether the recipe says, in some other way than a conditional, which system it is for. */
function isMeantForSystem(command: RunCommand, run: Invocation, context: ScriptContext): boolean {
  const { rule, facts } = context;
  const isProbe =
    run.args.some(({ value }) => value === '--version' || value === '--help') ||
    (context.origin === 'function' && redirectsErrors(command.syntax));
  const chooses = mentionsIn(textOf(context, run.name)).some(({ name }) =>
    facts.variables.values(name).some(({ conditional }) => conditional),
  );
  return (
    chooses ||
    isProbe ||
    run.name.text.replace(/^(\/usr)?\/bin\//, '').includes('/') ||
    namesSystem(rule.targets) ||
    /(?<![a-z])(deb|rpm)(?![a-z])/.test(rule.targets) ||
    isForOneSystem(command, context) ||
    [command, ...holdersOf(command).map(({ place }) => place)].some((place) =>
      hasAlternative(place, context),
    ) ||
    holdersOf(command).some(({ part }) => part === 'condition') ||
    needsLinux(context)
  );
}

/** A file such as `linux.mk`, or one that is included only on a condition, may never be read on a Mac. */
function mayBeReadThere({ facts: { file } }: FileContext): boolean {
  const { member } = stateOf(file);
  const isSure = !member || member.builds.some(({ certainty }) => certainty.byDefault.has(member.source));
  return isSure && !namesSystem(file.basename ?? '');
}

function warn({ at, what, fact: { mac, freebsd, effect, instead } }: Lack, { report }: ScriptContext): void {
  const systems = mac === true ? `a Mac${freebsd ? ' or FreeBSD' : ''}` : `a Mac before macOS ${mac}`;
  report(at, effect ? `on ${systems}, ${what} ${effect}` : `there is no ${what} on ${systems}`, instead);
}

export default defineRecipeCheck({
  id: 'not-on-mac',
  about:
    'A Mac lacks this program or option, or its bash 3.2 lacks this syntax. It is reported for 3.81 and `posix`. [The list](lint.md#tools-that-a-mac-lacks) has them all.',
  examples: [
    {
      wrong: 'all:\n\t@echo a > conf\n\t@sed -i s/a/b/ conf\n\t@cat conf\n',
      right: 'all:\n\t@echo a > conf\n\t@sed -i.bak s/a/b/ conf && rm conf.bak\n\t@cat conf\n',
      lint: true,
      prints: 'b\n',
    },
  ],
  applies: (context) =>
    (isPosix(context.target) || context.target.version === oldestVersion) && mayBeReadThere(context),
  command(command, context) {
    for (const run of new Set(command.invocations.flatMap((found) => [...found.wrappers, found]))) {
      const finding = findingIn(run);
      if (!finding || isMeantForSystem(command, run, context)) continue;
      warn(finding, context);
      return;
    }
    // Under sh, `bash-syntax` reports these.
    const form = bashFormsIn(command, context).find(({ isNew }) => isNew);
    if (form && context.shell?.dialect === 'bash' && !isForOneSystem(command, context))
      context.report(form.at, `${form.what} needs bash 4, and a Mac has bash 3.2`, form.instead);
  },
});
