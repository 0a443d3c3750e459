import { defineModule } from '@zshkit/core';
import { now } from '@zshkit/time';
import { strftimeBuiltin } from './strftime';

export default defineModule({
  name: 'zsh/datetime',
  apiVersion: 1,
  builtins: { strftime: strftimeBuiltin },
  params: {
    EPOCHSECONDS: { type: 'integer', listed: true, get: () => now().seconds },
    EPOCHREALTIME: {
      type: 'float',
      listed: true,
      get() {
        const { seconds, nanoseconds } = now();
        return seconds + nanoseconds / 1e9;
      },
    },
    epochtime: {
      type: 'array',
      listed: true,
      get() {
        const { seconds, nanoseconds } = now();
        return [String(seconds), String(nanoseconds)];
      },
    },
  },
});
