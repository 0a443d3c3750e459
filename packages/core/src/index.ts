export { isZshError, ZshError, type ZshErrorCode } from './runtime/error';
export type { Limits } from './runtime/limits';
export type { Zsh, ZshConfig } from './zsh';
export { defineModule } from './module/define';
export type * from './module/types';
export type { Float, Integer, MathValue } from './params/value';
export type * from './host';
export { decode as decodeText, encode as encodeText } from './text/bytes';
