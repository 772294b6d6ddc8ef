import type { Context } from '../script/context.js';
import type { Edit, Script } from '../script/types.js';
import { mark, type Template } from '../syntax/template.js';
import type { Define } from '../syntax/tree.js';
import { isPosix } from '../versions.js';

/** One script on its way to becoming recipe lines. */
export class Job {
  readonly edits: Edit[];
  /** Recipe lines, as make source, that prepare the command. */
  readonly setup: string[] = [];
  readonly defines: Define[] = [];
  /** The scratch files that the command must remove. */
  readonly scratch: Template[] = [];
  usesFileFunction = false;
  /** `+` if make runs the command even under `-n`, so that its scratch files must be real. */
  readonly forced: '+' | '';

  constructor(
    readonly script: Script,
    /** The rule's targets, to name things after. */
    readonly owner: string,
    readonly context: Context,
  ) {
    this.edits = [...script.edits];
    this.forced = script.flags.literal.includes('+') || script.recursion === 'always' ? '+' : '';
  }

  /** Has make write `source` to a new scratch file with `$(file …)`. Returns the file's quoted name. */
  write(source: string, helper = 'mkpp.write'): Template {
    const { slot, path } = this.nextFile();
    this.usesFileFunction = true;
    this.setup.push(`$(call ${helper},${slot},${source})`);
    return path;
  }

  /** Has the shell fill a new scratch file, by the commands that `fill` returns. */
  stage(fill: (path: Template) => string[]): Template {
    const { slot, path } = this.nextFile();
    const create = isPosix(this.context.target)
      ? `@${this.forced}$(mkpp.create)`
      : `$(call mkpp.scratch,${slot})`;
    this.setup.push(create);
    for (const command of fill(path)) this.setup.push(`@${this.forced}${command}`);
    return path;
  }

  private nextFile(): { slot: string; path: Template } {
    const number = this.scratch.length + 1;
    const path = mark(isPosix(this.context.target) ? '$(mkpp.text)' : `$(mkpp.file${number})`);
    this.scratch.push(path);
    return { slot: `${number}${this.forced}`, path };
  }
}
