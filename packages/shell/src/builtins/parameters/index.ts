import type { Builtin } from '@zshkit/core/internal';
import { set, shift, unset } from './set';
import { typesetFamily } from './typeset';

export { compileDeclaration } from './reserved-word';

export const parameterBuiltins: Readonly<Record<string, Builtin>> = { ...typesetFamily, set, shift, unset };
