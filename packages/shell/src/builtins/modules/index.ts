import type { Builtin } from '@zshkit/core';
import { zmodload } from './zmodload';

export const moduleBuiltins: Record<string, Builtin> = { zmodload };
