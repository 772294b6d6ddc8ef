// The programs whose job is to start another.

export interface Wrapper {
  /** The options whose argument is the next word. */
  takesWord?: RegExp;
  /** How many other words stand before the command, as the duration of `timeout` does. */
  operands?: number;
  /** The options with which it starts nothing. */
  startsNothing?: RegExp;
}

export const wrappers = new Map<string, Wrapper>([
  ['builtin', {}],
  ['ccache', { startsNothing: /^-/ }],
  ['command', { startsNothing: /^-p?[vV]/ }],
  ['doas', { takesWord: /^-[Cu]$/ }],
  ['env', { takesWord: /^(-[CPu]|--(chdir|unset))$/ }],
  ['exec', { takesWord: /^-a$/ }],
  ['fakeroot', { takesWord: /^-[bfils]$/ }],
  ['nice', { takesWord: /^(-n|--adjustment)$/ }],
  ['nohup', {}],
  ['sudo', { takesWord: /^(-[a-zA-Z]*[CDghpRrTtUu]|--(chdir|group|user))$/ }],
  ['time', { takesWord: /^(-[fo]|--(format|output))$/ }],
  ['timeout', { takesWord: /^(-[ks]|--(kill-after|signal))$/, operands: 1 }],
  ['xargs', { takesWord: /^-[0oprtx]*[adEIJLnPRSs]$/ }],
]);

/** The actions of `find` that start a command. */
export const findAction = /^-(exec|ok)(dir)?$/;

/** The programs whose arguments are a command for another system. It also finds them in a name like `DOCKER_RUN`. */
export const remote = /(?<![a-z])(docker|podman|nerdctl|kubectl|ssh|chroot|vagrant|adb|wsl)(?![a-z])/i;
