export { isZshError, ZshError, type ZshErrorCode } from './runtime/error';
export type { Limits } from './runtime/limits';
export type { Zsh, ZshConfig } from './zsh';
