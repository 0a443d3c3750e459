import type { Builtin } from '@zshkit/core';
import { read } from './read';

export const inputBuiltins: Readonly<Record<string, Builtin>> = { read };
