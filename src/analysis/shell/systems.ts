import type { Facts } from '../source-facts.js';
import { holderOf } from '../variables/readers.js';

const systemWords =
  /(?<![a-z])(uname|(go|host|target|build)?os(type|name)?|msystem|comspec|darwin|mac(os|osx)?|osx|linux|(free|open|net)?bsd|sunos|win(32|dows)|mingw|cygwin|gnu)(?![a-z])|MAKE_HOST|os-release/i;

/** Whether a test, for make or for the shell, asks which system it runs on. */
export const namesSystem = (text: string): boolean => systemWords.test(text);

const holderOfSystem = holderOf((value) => /\buname\b|OSTYPE|\bOS\b|MAKE_HOST/.test(value));

/** The same, also through a variable such as `HOST := $(shell uname)`. */
export const readsSystem = (facts: Facts, text: string): boolean =>
  namesSystem(text) || holderOfSystem(text, facts) !== undefined;
