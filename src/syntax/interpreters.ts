export interface Interpreter {
  /** The flag that takes a script as its argument. */
  flag: string;
  /** A script that runs the file named by `MKPP_SCRIPT`, for text too long to be an argument. */
  loader: string;
  shell?: true;
}

export const shellLoader = '. "$MKPP_SCRIPT"';

const interpreters: [RegExp, Interpreter][] = [
  [/^(sh|bash|dash|ash|[mr]?ksh|yash|zsh)$/, { flag: '-ec', loader: shellLoader, shell: true }],
  [
    /^(python|pypy)[\d.]*$/,
    {
      flag: '-c',
      loader: 'exec(compile(open(__import__("os").environ["MKPP_SCRIPT"], "rb").read(), "<string>", "exec"))',
    },
  ],
  [
    /^node(js)?$/,
    { flag: '-e', loader: '(0, eval)(require("fs").readFileSync(process.env.MKPP_SCRIPT, "utf8"))' },
  ],
  [/^perl[\d.]*$/, { flag: '-e', loader: 'do $ENV{MKPP_SCRIPT}; die $@ if $@' }],
  [/^ruby[\d.]*$/, { flag: '-e', loader: 'load ENV["MKPP_SCRIPT"]' }],
  [/^php[\d.]*$/, { flag: '-r', loader: 'eval(file_get_contents(getenv("MKPP_SCRIPT")));' }],
];

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const interpreterOf = (program: string): Interpreter | undefined =>
  interpreters.find(([pattern]) => pattern.test(baseName(program)))?.[1];

const isShell = (word: string): boolean =>
  /^\$[({](SHELL|BASH|SH)[)}]$/.test(word) || !!interpreterOf(word)?.shell;

/** Whether `#@multiline COMMAND` hands its script to a shell: no command, `bash`, or `… sh -c`. */
export function takesShellScript(command: string[]): boolean {
  const last = command.at(-1);
  if (last === undefined) return true;
  return command.some(isShell) && (command.length === 1 || /^-[a-z]*c[a-z]*$/.test(last));
}
