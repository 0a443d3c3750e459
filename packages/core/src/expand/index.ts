export { contextFor } from './context';
export { draftText, Fields } from './fields';
export { constantText } from './liveness';
export { observe, type Observer, type Stage } from './observer';
export type { Rule } from './parameter/rule';
export type { Site } from './parameter/site';
export { type PatternWord, patternWord } from './pattern-word';
export * from './pieces';
export {
  compilePieces,
  compileQuoted,
  compileScalar,
  quotedWord,
  scalarWord,
  type SingleWord,
} from './single';
export { compileWordSource, expandText, expandWords, parseOptions, parseWith, TextCache } from './source';
export { compileWord, compileWords, compileWordsIn } from './words';
