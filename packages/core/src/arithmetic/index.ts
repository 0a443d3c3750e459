export {
  compileArithmetic,
  compileArithmeticText,
  evaluateArithmetic,
  evaluateInteger,
  lastInputBase,
  lastMathValue,
} from './evaluate';
export * from './floats';
export * from './format';
export * from './numbers';
export { firstCharacterCode } from './places';
