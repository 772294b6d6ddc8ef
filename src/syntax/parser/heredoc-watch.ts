import { takesShellScript } from '../shell/interpreters.js';
import { pragmaArguments, pragmaOn } from './pragma-arguments.js';
import { commandText } from './recipe-prefix.js';
import { isSelfContained, scanShell } from '../shell/scan.js';
import type { Opener } from '../shell/types.js';
import { toMarked } from '../marked.js';
import type { Command, Governed, Rule } from '../tree.js';

/** Follows the commands of one recipe and tells the parser where a here-document's body starts. */
export class HeredocWatch {
  private wholeRecipe: boolean;
  private script?: { shell: boolean; raw: boolean };
  /** The governed command is not complete yet. */
  private unfinished = false;
  /** Shell text since the last point at which nothing was open. */
  private text = '';
  /** How much of that text has been scanned, and where the construct that it left open starts. */
  private scanned: { length: number; openAt: number } | undefined;
  /** That text ends inside a string, so a long one is not scanned again for each `<<` in it. */
  private inString = false;

  constructor(rule: Rule) {
    this.wholeRecipe = pragmaOn(rule, 'heredoc') !== undefined;
    this.startScript(rule);
  }

  openersOf(command: Command): Opener[] {
    this.startScript(command);
    const governed = this.wholeRecipe || this.unfinished || pragmaOn(command, 'heredoc') !== undefined;
    if (!(this.script?.shell ?? governed)) return [];
    const source = commandText(command);
    this.text += `${this.script?.raw ? source : toMarked(source)}\n`;
    const everyLine = this.wholeRecipe || this.script !== undefined;
    this.inString &&= !/['"`(]/.test(source);
    if (everyLine && (this.inString || !source.includes('<<'))) return [];

    const { heredocs, open } = scanShell(this.text, { prefixes: true });
    const openers = heredocs.filter(({ body }) => body?.start === this.text.length);
    this.unfinished = open !== undefined;
    this.inString = open?.kind === 'quote';
    // An open `if` does not change how the next line is read; an open quote does.
    if (!open || (everyLine && open.kind === 'command')) this.forget();
    else this.keep(openers, open.at);
    return openers;
  }

  /** Whole commands inside a construct that stays open are not kept, so they are not scanned again and again. */
  private keep(openers: Opener[], openAt: number): void {
    const { scanned } = this;
    this.text += openers.map(({ delimiter }) => `${delimiter}\n`).join('');
    if (scanned?.openAt === openAt && !this.inString && isSelfContained(this.text.slice(scanned.length))) {
      this.text = this.text.slice(0, scanned.length);
    }
    this.scanned = { length: this.text.length, openAt };
  }

  private forget(): void {
    this.text = '';
    this.scanned = undefined;
  }

  private startScript(node: Governed): void {
    const pragma = pragmaOn(node, 'multiline');
    if (!pragma) return;
    const { raw, words } = pragmaArguments(pragma);
    this.script = { shell: takesShellScript(words), raw };
    this.forget();
    this.inString = false;
  }
}
