import { lowerDefine } from '../lowering/lower-define.js';
import { lowerModifiers } from '../lowering/lower-modifiers.js';

/** The lowerings of rules and of variable definitions, in order. */
export const structureLowerings = [lowerDefine, lowerModifiers];

export { lowerDefine, lowerModifiers };
