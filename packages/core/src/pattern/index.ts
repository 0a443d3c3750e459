export { Pattern, compilePattern, type PatternContext, patternFromText } from './pattern';
export * from './substitute';
export { PATTERN_OPERATORS, disabledPatterns } from './syntax';
