import * as core from '@zshkit/core';
import * as shell from '@zshkit/shell';

/** What a shipped module's bundle imports from this one. A copy holds plain values in place of getters. */
export const peers = (): [string, object][] => [
  ['@zshkit/core', { ...core }],
  ['@zshkit/shell', { ...shell }],
];
