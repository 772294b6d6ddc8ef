import { define } from '../syntax/build.js';
import type { Template } from '../syntax/template.js';
import { defineBody, textName } from './define.js';
import type { Job } from './job.js';

// The file strategy: the text stands in a `define`, and `$(file …)` writes it to a scratch file.

/** Defines the text beside the rule, and returns the reference to it. */
export function textReference(job: Job, text: Template): string {
  const body = defineBody(text);
  const name = textName(job.owner, body);
  job.defines.push(define(name, body));
  return `$(${name})`;
}

/** Make text for a command that runs the script from a scratch file, whose first line removes it. */
export function sourceScript(job: Job, text: Template): string {
  job.usesFileFunction = true;
  return `$(call mkpp.script,0${job.forced},${textReference(job, text)})`;
}
