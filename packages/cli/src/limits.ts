import type { Limits } from '@zshkit/core';

/** A script that its user starts is trusted. What stays limited is what V8 could not hold. */
export const limits: Limits = {
  timeMs: Infinity,
  outputBytes: Infinity,
  storageBytes: Infinity,
  sourceLength: 500_000_000,
  stringLength: 500_000_000,
  elements: 50_000_000,
  nesting: 512,
};
