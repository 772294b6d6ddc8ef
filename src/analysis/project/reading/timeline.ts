import type { Assignment, Define } from '../../../syntax/tree.js';
import { addTo } from '../../../syntax/maps.js';

/** A branch of a conditional. Its assignments are sure only until it is closed. */
export interface Lifetime {
  closedAt: number;
}

/** A point in make's reading. */
export interface Moment {
  clock: number;
  /** The length of MAKEFILE_LIST. */
  opened: number;
}

export interface Assigned extends Moment {
  node: Assignment | Define;
  branch: Lifetime;
}

/** The global assignments in the order in which make reads them. No value is worked out until it is asked for. */
export class Timeline {
  /** MAKEFILE_LIST. */
  readonly opened: string[] = [];
  private readonly entries = new Map<string, Assigned[]>();
  private clock = 0;

  get now(): Moment {
    return { clock: this.clock, opened: this.opened.length };
  }

  assign(node: Assignment | Define, branch: Lifetime): void {
    addTo(this.entries, node.name, { node, branch, clock: this.clock++, opened: this.opened.length });
  }

  close(branch: Lifetime): void {
    branch.closedAt = this.clock++;
  }

  assignmentsTo(name: string): Assigned[] {
    return this.entries.get(name) ?? [];
  }
}
