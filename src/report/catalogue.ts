import { inputRules } from './rules/input.js';
import { listRules } from './rules/list.js';
import { portabilityRules } from './rules/portability.js';
import { pragmaRules } from './rules/pragma.js';
import { projectRules } from './rules/project.js';

/** Every rule id, with its level, its message and its hint. */
export const catalogue = {
  ...inputRules,
  ...listRules,
  ...portabilityRules,
  ...pragmaRules,
  ...projectRules,
};

export type RuleId = keyof typeof catalogue;

export const isRuleId = (id: string): id is RuleId => Object.hasOwn(catalogue, id);
