import type { PragmaName } from '../syntax/tree.js';
import { oldestVersion } from '../versions.js';

export interface PragmaHelp {
  name: PragmaName;
  usage: string;
  about: string;
  /** The fixed words that may follow the name. */
  arguments: { word: string; about: string }[];
}

const raw = { word: 'raw', about: 'make expands nothing in the text' };
const byEcho = { word: 'strategy=echo', about: 'each line is one argument of printf' };
const byFile = { word: 'strategy=file', about: 'always go through a scratch file; needs GNU make 4.0' };

/** What `--help` and an editor say of each pragma. */
export const pragmaHelp: readonly PragmaHelp[] = [
  {
    name: 'make-version',
    usage: '#@make-version V',
    about: `the oldest make to support: ${oldestVersion} and up, or posix`,
    arguments: [
      { word: oldestVersion, about: 'every GNU make, the one on a Mac too' },
      { word: '4.0', about: 'GNU make 4.0 and later' },
      { word: '4.3', about: 'GNU make 4.3 and later' },
      { word: 'posix', about: 'GNU make, BSD make and strict POSIX makes' },
    ],
  },
  {
    name: 'assume',
    usage: '#@assume plain-values',
    about: 'join scripts that hold references too',
    arguments: [{ word: 'plain-values', about: 'a value that mkpp cannot see is one plain line' }],
  },
  {
    name: 'heredoc',
    usage: '#@heredoc [raw] [indent]',
    about: 'here-documents work in the recipe',
    arguments: [
      raw,
      { word: 'indent', about: "a value of several lines keeps its line's indentation" },
      byEcho,
      byFile,
    ],
  },
  {
    name: 'multiline',
    usage: '#@multiline [raw] [COMMAND...]',
    about: 'the recipe is one script; a define is safe text',
    arguments: [
      raw,
      ...['bash', 'python3', 'node', 'perl', 'ruby', 'php'].map((word) => ({
        word,
        about: `${word} runs the script`,
      })),
      byEcho,
      byFile,
    ],
  },
  {
    name: 'chunk',
    usage: '#@chunk [N] [as-file] [LIST...]',
    about: 'run a command on a long list in batches of N',
    arguments: [
      { word: 'as-file', about: 'run the command once, with the name of a file that holds the list' },
      { word: 'strategy=foreach', about: 'each batch is a recipe line' },
      byFile,
    ],
  },
  {
    name: 'allow',
    usage: '#@allow RULE-ID...',
    about: 'accept a warning or portability error here',
    arguments: [],
  },
];
