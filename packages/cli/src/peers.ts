import * as core from '@zshkit/core';
import * as shell from '@zshkit/shell';
import * as syntax from '@zshkit/syntax';
import * as internals from './internals';

/** What the bundles beside this one import from it. A copy holds plain values in place of getters. */
export const peers = (): [string, object][] => [
  ['@zshkit/core', { ...core }],
  ['@zshkit/shell', { ...shell }],
  ['@zshkit/syntax', { ...syntax }],
  ['@zshkit/core/internal', { ...internals }],
];
