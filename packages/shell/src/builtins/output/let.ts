import type { Builtin } from '@zshkit/core';
import { evaluateArithmetic, isCatchable, isTrue, type MathValue, runtimeOf } from '@zshkit/core/internal';

/** A mistake in an expression gives status 2, and the script goes on. */
export const letBuiltin: Builtin = {
  minArgs: 1,
  run(io, args) {
    const runtime = runtimeOf(io.zsh);
    let value: MathValue = 0;
    try {
      for (const expression of args[0] === '--' ? args.slice(1) : args)
        value = evaluateArithmetic(runtime, expression);
    } catch (error) {
      if (isCatchable(error)) return 2;
      throw error;
    }
    return isTrue(value) ? 0 : 1;
  },
};
