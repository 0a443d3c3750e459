import { coreParams, type Definition } from '@zshkit/core/internal';
import { settingParams } from './settings';
import { stateParams } from './state';
import { systemParams } from './system';

/** The parameters of zsh/main. Each gets its binding when a script first names it. */
export const shellParams = (): Record<string, Definition>[] => [
  coreParams,
  stateParams(),
  systemParams(),
  settingParams(),
];
