import chunk from '../golden/chunk-concatenate/Makefile.in';
import heredoc from '../golden/heredoc-config-file/Makefile.in';
import assignments from '../golden/lower-assignments/Makefile.in';
import oneshell from '../golden/lower-oneshell/Makefile.in';
import plainValues from '../golden/multiline-plain-values/Makefile.in';
import python from '../golden/multiline-python/Makefile.in';
import shell from '../golden/multiline-shell/Makefile.in';
import portability from '../golden/portability/Makefile.in';
import textVariable from '../golden/release-announcement/Makefile.in';
import type { Input } from './address.js';

export const examples: (Input & { title: string })[] = [
  { title: '#@heredoc: a config file', source: heredoc, version: '' },
  { title: '#@multiline: a shell script', source: shell, version: '' },
  { title: '#@multiline: Python', source: python, version: '' },
  { title: '#@multiline: a text variable', source: textVariable, version: '' },
  { title: '#@chunk: a list of any length', source: chunk, version: '' },
  { title: '#@make-version and #@assume', source: plainValues, version: '' },
  { title: '#@allow and portability errors', source: portability, version: '3.81' },
  { title: 'Lowering: .ONESHELL', source: oneshell, version: '3.81' },
  { title: 'Lowering: assignments', source: assignments, version: '3.81' },
];
