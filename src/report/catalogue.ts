import { initMessages } from './messages/init.js';
import { inputMessages } from './messages/input.js';
import { listMessages } from './messages/list.js';
import { portabilityMessages } from './messages/portability.js';
import { pragmaMessages } from './messages/pragma.js';
import { projectMessages } from './messages/project.js';

/** The messages that the compiler itself gives, by rule id. A check keeps its own in its file. */
export const catalogue = {
  ...initMessages,
  ...inputMessages,
  ...listMessages,
  ...portabilityMessages,
  ...pragmaMessages,
  ...projectMessages,
};

export type RuleId = keyof typeof catalogue;
