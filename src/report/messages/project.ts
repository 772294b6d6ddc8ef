import { entry } from './entry.js';

/** Why a lowering may miss an included file. */
export type Unreached =
  /** `compile` reads no file. */
  | { cause: 'unread'; what: string }
  | { cause: 'unknown'; what: string }
  | { cause: 'no-source'; what: string; path: string; command: string }
  | { cause: 'not-named'; path: string; isMissing: boolean; command: string }
  | { cause: 'template'; what: string; path: string; command: string };

const orAllow = 'or #@allow unreached-include if it has no recipes';

/** Files that include or start each other. */
export const projectMessages = {
  'unreached-include': entry('warning', (fault: Unreached) => {
    switch (fault.cause) {
      case 'unread':
        return [
          `the lowered ${fault.what} will not reach the recipes of this included file`,
          `compile both files as one project, ${orAllow}`,
        ];
      case 'unknown':
        return [
          `only make can tell which file this is, so the lowered ${fault.what} will not reach its recipes`,
          `write the name out or give its variable one value, ${orAllow}`,
        ];
      case 'no-source':
        return [
          `the lowered ${fault.what} will not reach the recipes of ${fault.path}, which has no source`,
          `rename it to ${fault.path}.in and run: ${fault.command}`,
        ];
      case 'template':
        return [
          `the lowered ${fault.what} will not reach the recipes of ${fault.path}, which is a configure template`,
          `rename it to ${fault.path}.in and run: ${fault.command}`,
        ];
      case 'not-named':
        return [
          `${fault.path} ${fault.isMissing ? 'has not been generated' : 'is not what its source gives in this project'}, and that source was not named`,
          `run: ${fault.command}`,
        ];
    }
  }),
  'included-setting': entry('warning', (what: string, path: string, effect: string, command: string) => [
    `${path} sets ${what} but has no source, so ${effect}`,
    `rename it to ${path}.in and run: ${command}`,
  ]),
  'uncertain-setting': entry(
    'warning',
    (what: string, path: string, other: string | undefined, isUnset: boolean) =>
      other === undefined
        ? [
            `${path} sets ${what}, which cannot be lowered for the other files because ${isUnset ? 'its name holds a variable that is set nowhere' : 'this include is conditional'}`,
            isUnset
              ? 'give the variable a default above this line, as in NAME ?='
              : `set ${what} outside the conditional`,
          ]
        : [
            `${path} is read with ${what} from here and without it from ${other}, so it cannot be lowered for both`,
            `set ${what} in ${path} itself, or in every file that includes it`,
          ],
  ),
  'conflicting-version': entry('warning', (own: string, other: string, path: string) => [
    `this file is written for ${own}, but it is read along with ${path}, which is for ${other}`,
    `remove this line, and the file takes ${other} from the project`,
  ]),
  'missing-version': entry('warning', (version: string, path: string) => [
    `this line needs lowering for GNU make ${version}, but the file has no version: mkpp sees no include or sub-make that brings it the one in ${path}`,
    `put #@make-version ${version} at the top of this file, or the newer version that it is meant for`,
  ]),
  'too-many-includes': entry('error', (limit: 'depth' | 'count', most: number) =>
    limit === 'depth'
      ? [
          `includes are nested over ${most.toLocaleString('en')} deep`,
          'include the files side by side from one file, not each from the one before',
        ]
      : [
          `this Makefile reads over ${most.toLocaleString('en')} sources`,
          'join some of them, or drop the .in from those that mkpp need not change',
        ],
  ),
};
