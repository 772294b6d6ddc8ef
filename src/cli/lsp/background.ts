// The work that may take long: searching a folder, and ShellCheck. Both wait for the system, so each runs in a
// process of its own while the server goes on answering.
import { fork } from 'node:child_process';
import { decode } from '../../index.js';
import { wholeProjects } from '../discover.js';
import { withMakefilesAbove } from '../names.js';
import { shellcheck } from '../shellcheck.js';
import { findingsOf, type Finding } from './findings.js';
import { compileJob, readerFor, type Files, type Workload } from './project.js';

export const backgroundFlag = '--background';

/** What ShellCheck found in one file, with the text that the places refer to. */
export interface Shellchecked {
  path: string;
  text: string;
  findings: Finding[];
}

const tasks = {
  /** The files that are read along with the job's own, as `--project` finds them. */
  search: (job: Workload): Files => ({
    sources: job.sources.length ? wholeProjects(job.sources, readerFor(job), false) : [],
    plain: withMakefilesAbove(job.plain),
  }),

  shellcheck(job: Workload): Shellchecked[] {
    const files = compileJob(job, { shellTexts: true }).map((file) => ({ ...file, messages: [] }));
    if (files.length) shellcheck(files);
    return files.map(({ path, source, messages }) => ({
      path,
      text: decode(source),
      findings: findingsOf(messages, source),
    }));
  },
};

type Task = keyof typeof tasks;
type Outcome<Name extends Task> = ReturnType<(typeof tasks)[Name]>;

/** The other process's side. */
export function doTask({ name, job }: { name: Task; job: Workload }): void {
  let answer;
  try {
    process.chdir(job.folder);
    answer = { outcome: tasks[name](job) };
  } catch (error) {
    answer = { failure: (error as Error).message };
  }
  process.send?.(answer, () => process.exit());
}

export const inBackground = <Name extends Task>(name: Name, job: Workload): Promise<Outcome<Name>> =>
  new Promise((resolve, reject) => {
    const child = fork(process.argv[1] ?? '', ['--lsp', backgroundFlag], { stdio: 'ignore', execArgv: [] });
    // ShellCheck's task is left to finish, because it has scratch files to remove.
    const stop = (): unknown => name === 'search' && child.kill();
    process.once('exit', stop);
    child.on('message', ({ outcome, failure }: { outcome?: Outcome<Name>; failure?: string }) => {
      if (outcome) resolve(outcome);
      else reject(new Error(failure));
    });
    child.on('error', reject).on('close', () => {
      process.off('exit', stop);
      reject(new Error(`the ${name} ended without an answer`));
    });
    child.send({ name, job });
  });

/** Has `work` run once at a time. Calls that come meanwhile lead to one more run. */
export function oneAtATime(work: () => Promise<void>): () => void {
  let state: 'idle' | 'running' | 'wanted' = 'idle';
  const request = (): void => {
    const wasIdle = state === 'idle';
    state = wasIdle ? 'running' : 'wanted';
    if (!wasIdle) return;
    void work().finally(() => {
      const isWanted = state === 'wanted';
      state = 'idle';
      if (isWanted) request();
    });
  };
  return request;
}
