export { contextFor } from './context';
export { constantText } from './liveness';
export type { Observer, Stage } from './observer';
export type { Rule } from './parameter/rule';
export type { Site } from './parameter/site';
export * from './pieces';
export { compilePatternWord, compilePieces, compileQuoted, compileScalar } from './single';
export { compileWordSource, expandText, expandWords, parseOptions, parseWith, TextCache } from './source';
export { compileWord, compileWords, compileWordsIn } from './words';
