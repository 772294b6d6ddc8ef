import { plainName } from '../expressions/search.js';
import { asWritten, toMarked } from '../marked.js';
import { baseName, invocationsOf } from './programs.js';
import { onlyCommand } from './scan.js';

export interface Interpreter {
  /** The flag that takes a script as its argument. */
  flag: string;
  /** A script that runs the file named by `MKPP_SCRIPT`, for text too long to be an argument. */
  loader: string;
  /** The options that give it a program, or that would take `flag` for their argument. */
  hasProgram: RegExp;
  /** The options whose argument is the next word. */
  takesWord: RegExp;
  shell?: true;
}

export const shellLoader = '. "$MKPP_SCRIPT"';

const interpreters: [RegExp, Interpreter][] = [
  [
    /^(sh|bash|dash|ash|[mr]?ksh|yash|zsh)$/,
    {
      flag: '-ec',
      loader: shellLoader,
      hasProgram: /^-[a-zA-Z]*[cs]/,
      takesWord: /^[-+][a-zA-Z]*[oO]$|^--(rcfile|init-file)$/,
      shell: true,
    },
  ],
  [
    /^(python|pypy)[\d.]*$/,
    {
      flag: '-c',
      loader: 'exec(compile(open(__import__("os").environ["MKPP_SCRIPT"], "rb").read(), "<string>", "exec"))',
      hasProgram: /^-[a-zA-VYZ]*[cm]/,
      takesWord: /^-[a-zA-Z]*[WX]$/,
    },
  ],
  [
    /^node(js)?$/,
    {
      flag: '-e',
      loader: '(0, eval)(require("fs").readFileSync(process.env.MKPP_SCRIPT, "utf8"))',
      hasProgram: /^-(e|p|pe|c)$|^--(eval|print|check|test|run)(=|$)/,
      takesWord: /^(-r|-C|--require|--import|--loader|--input-type|--conditions|--env-file)$/,
    },
  ],
  [
    /^perl[\d.]*$/,
    {
      flag: '-e',
      loader: 'do $ENV{MKPP_SCRIPT}; die $@ if $@',
      hasProgram: /^-[^-FIMmix]*[eE]/,
      takesWord: /^-I$/,
    },
  ],
  [
    /^ruby[\d.]*$/,
    { flag: '-e', loader: 'load ENV["MKPP_SCRIPT"]', hasProgram: /^-[^-CEFIWirx]*e/, takesWord: /^-[CEIr]$/ },
  ],
  [
    /^php[\d.]*$/,
    {
      flag: '-r',
      loader: 'eval(file_get_contents(getenv("MKPP_SCRIPT")));',
      hasProgram: /^-[rfBREF]|^--(run|file)/,
      takesWord: /^-[cdz]$/,
    },
  ],
];

const isShellVariable = (word: string): boolean => /^(SHELL|BASH|SH)$/.test(plainName(word) ?? '');

export const interpreterOf = (program: string): Interpreter | undefined =>
  interpreters.find(([pattern]) => pattern.test(baseName(program)))?.[1];

/** The well-known interpreter that make text starts, if it has no words but options, and so still needs its flag. */
export function awaitingScript(source: string): Interpreter | undefined {
  const command = onlyCommand(toMarked(source));
  const [invocation] = command ? invocationsOf(command) : [];
  if (!invocation) return undefined;
  const { program, name, args } = invocation;
  const interpreter = interpreterOf(program || (isShellVariable(asWritten(name.text)) ? 'sh' : ''));
  for (let index = 0, option; interpreter && (option = args[index]?.text) !== undefined; index++) {
    if (!/^(--?|\+)\w/.test(option) || interpreter.hasProgram.test(option)) return undefined;
    if (interpreter.takesWord.test(option) && ++index === args.length) return undefined;
  }
  return interpreter;
}

const isShell = (word: string): boolean => isShellVariable(word) || !!interpreterOf(word)?.shell;

/** Whether `#@multiline COMMAND` hands its script to a shell: no command, `bash -x`, or `… sh -c`. */
export function takesShellScript(command: string[]): boolean {
  const last = command.at(-1);
  if (last === undefined || awaitingScript(command.join(' '))?.shell) return true;
  return command.some(isShell) && /^-[a-z]*c[a-z]*$/.test(last);
}
