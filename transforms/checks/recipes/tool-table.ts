// What GNU's tools have and those of a Mac or of FreeBSD lack. Each row was checked against the option parsers in the
// sources of macOS 15.4 (text_cmds-195, file_cmds-457, shell_cmds-326, libarchive-147) and of FreeBSD 15.1. What a Mac
// gained before macOS 15, such as `readlink -f` (12.3) and `realpath` (13), is left out.

export interface ToolFact {
  program: RegExp;
  /** The argument that is wrong there. Without it, the program is missing. */
  argument?: RegExp;
  /** It is wrong only as the first argument. */
  isFirst?: true;
  /** `true` if macOS 15.4 lacks it, or else the release that brought it. */
  mac: true | string;
  freebsd: boolean;
  /** What happens there, if it is not simply refused. */
  effect?: string;
  instead: string;
}

const both = { mac: true, freebsd: true } as const;
const macOnly = { mac: true, freebsd: false } as const;
const byLetter = "use the option's one-letter form, if it has one";

export const toolFacts: ToolFact[] = [
  {
    ...both,
    program: /^sed$/,
    argument: /^-[Enr]*i$/,
    effect: 'takes the next word for the suffix of a backup',
    instead: 'write sed -i.bak, and remove the .bak file afterwards',
  },
  {
    ...both,
    program: /^sed$/,
    argument: /^--in-place/,
    instead: 'write sed -i.bak, and remove the .bak file afterwards',
  },
  { ...both, program: /^sed$/, argument: /^-[Enr]*[sz]|^--\w/, instead: 'use only -n, -E, -e and -f' },
  {
    ...both,
    program: /^install$/,
    argument: /^-[cpsv]*D/,
    effect: 'makes no folder',
    instead: 'make the folder first, with mkdir -p or install -d',
  },
  {
    ...both,
    program: /^(install|cp|mv|ln)$/,
    argument: /^-[a-df-lnp-suvR]*t$|^--target-dir/,
    instead: 'put the folder last',
  },
  {
    ...both,
    program: /^(cp|mv|ln)$/,
    argument: /^-[a-zR]*T/,
    instead: 'remove the destination first; for cp, write SOURCE/. DESTINATION',
  },
  {
    ...both,
    program: /^cp$/,
    argument: /^-[a-zR]*u|^--update/,
    instead: 'drop the option, or let a rule decide when to copy',
  },
  { ...both, program: /^cp$/, argument: /^-[a-zR]*d/, instead: 'write -RP, which keeps links' },
  {
    ...both,
    program: /^cp$/,
    argument: /^--(parents|preserve|no-preserve|reflink)/,
    instead: 'use mkdir -p and cp -p',
  },
  { ...macOnly, program: /^cp$/, argument: /^--\w/, instead: byLetter },
  { ...both, program: /^ln$/, argument: /^-[a-z]*r|^--relative/, instead: 'write the relative path out' },
  {
    ...both,
    program: /^date$/,
    argument: /^-u?d|^--date/,
    instead: 'try date -r SECONDS or date -v after it, with ||',
  },
  {
    ...both,
    program: /^date$/,
    argument: /^--\w/,
    instead: 'use -u, and spell the format out, as in +%Y-%m-%dT%H:%M:%SZ',
  },
  {
    ...both,
    program: /^stat$/,
    argument: /^-L?c|^--(format|printf)/,
    instead: 'use wc -c < FILE for a size; or try stat -f after it, with ||',
  },
  { ...both, program: /^readlink$/, argument: /^-n?[em]|^--\w/, instead: 'write readlink -f' },
  {
    ...both,
    program: /^realpath$/,
    argument: /^-[emsLP]|^--\w/,
    instead: "drop the option, or use make's $(abspath …)",
  },
  {
    ...both,
    program: /^[ef]?grep$/,
    argument: /^-[a-dg-lnoqrsvwxzHR]*P|^--perl-regexp/,
    instead: 'use grep -E, or sed -n',
  },
  { ...both, program: /^head$/, argument: /^-[nc] ?-\d/, instead: "use sed '$$d' to drop the last line" },
  {
    ...both,
    program: /^du$/,
    argument: /^-[achs]*b|^--(max-depth|apparent-size|bytes)/,
    instead: 'use -k for sizes, and -d for the depth',
  },
  {
    ...both,
    program: /^xargs$/,
    argument: /^-r?[adi]|^--(delimiter|replace|arg-file)/,
    instead: "use -I {} and < FILE; for lines, tr '\\n' '\\0' | xargs -0",
  },
  {
    ...both,
    program: /^find$/,
    argument: /^-[a-z]{3,}$/,
    isFirst: true,
    effect: 'needs a folder before it',
    instead: 'write find .',
  },
  { ...macOnly, program: /^find$/, argument: /^-printf$/, instead: 'use -print, or -exec' },
  {
    ...macOnly,
    program: /^find$/,
    argument: /^-(executable|readable|writable)$/,
    instead: 'use -perm, as in -perm -u+x',
  },
  {
    ...both,
    program: /^find$/,
    argument: /^-(regextype|xtype|daystart|fprintf?)$/,
    instead: 'select with -name, -path and -type',
  },
  {
    ...macOnly,
    program: /^tar$/,
    argument: /^--(transform|xform|sort|wildcards)\b/,
    instead: 'arrange the files in a folder first, and list them in order with -T',
  },
  {
    ...both,
    program: /^mktemp$/,
    argument: /^--suffix/,
    instead: 'make a folder with mktemp -d, and name the file inside it',
  },
  {
    ...both,
    program: /^(rm|rmdir|mkdir|mv|ln|install|chmod|chown|touch|cut)$/,
    argument: /^--\w/,
    instead: byLetter,
  },
  { ...macOnly, program: /^nproc$/, instead: 'write getconf _NPROCESSORS_ONLN' },
  { ...macOnly, program: /^timeout$/, instead: "write perl -e 'alarm shift; exec @ARGV' SECONDS COMMAND" },
  { ...both, program: /^tac$/, instead: "write sed -n '1!G;h;$$p'" },
  { program: /^sha(1|256|512)sum$/, mac: '15', freebsd: false, instead: 'use shasum -a BITS' },
  {
    program: /^base64$/,
    argument: /^-w|^--wrap/,
    mac: '15',
    freebsd: false,
    instead: "pipe it through tr -d '\\n'",
  },
  { program: /^md5sum$/, mac: '15', freebsd: false, instead: 'use openssl md5' },
];
