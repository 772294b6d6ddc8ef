import type { VFile } from 'vfile';
import type { ProjectSurvey } from '../../../src/analysis/rules/survey.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { noteUse } from '../../../src/emit/helpers.js';
import { readsMore } from '../spelling/notes.js';
import { stateOf } from '../../../src/report/state.js';
import { lineOf } from '../../../src/syntax/positions.js';
import type { Line, Root } from '../../../src/syntax/tree.js';

// What the sources settle, so that the Makefile need not work it out.

/** Whether only the file's own lines can add a rule or set a variable while make reads it. */
export const isClosed = (tree: Root, file: VFile, project: ProjectSurvey): boolean =>
  !stateOf(file).inBody &&
  !readsMore(tree) &&
  !['eval', 'undefine'].some((word) => projectMentions(project, word));

/** Whether some text of a line in a closed file expands to the same at the end of that file. */
export function staysTheSame(text: string, node: Line, { variables, file }: ProjectSurvey): boolean {
  const { names, computed } = variables.reach(text);
  const values = [...names].flatMap((name) => variables.values(name));
  return !computed && values.every((value) => value.file !== file || value.line < lineOf(node));
}

/** Nothing in them for make to expand, unescape or take off. */
const arePlain = (names: string): boolean => !/[$\\~*?[<:]|(^|\s)\.\//.test(names);

/** Asks for the short forms of runtime/names.mk if every name in the project is written out and plain. */
export function notePlainNames(project: ProjectSurvey, file: VFile): void {
  const isPlain =
    !project.variables.open &&
    !['eval', 'VPATH', 'vpath'].some((word) => projectMentions(project, word)) &&
    project.layers.every(
      ({ rules, extras, targetVariables, privates }) =>
        !privates.length &&
        rules.every(
          ({ node }) => node.separator.startsWith(':') && arePlain(`${node.targets} ${node.prerequisites}`),
        ) &&
        targetVariables.every(({ node }) => arePlain(node.targets ?? '')) &&
        extras.every(({ node }) => node.operator !== '!=' && arePlain(node.value)),
    );
  const helpers = ['fileNames', 'asWord', 'asText', 'asRule', 'places', 'withWords'];
  noteUse(
    file,
    helpers.map((name) => `mkpp.${name}`),
    isPlain,
  );
}
