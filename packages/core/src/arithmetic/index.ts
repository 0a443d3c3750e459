export { Assembler } from './assembler';
export { evaluateArithmetic, evaluateInteger, lastInputBase, lastMathValue } from './evaluate';
export { Expression } from './expression';
export * from './floats';
export * from './format';
export { type Machine, Register } from './machine';
export * from './numbers';
export { codeOfOperator } from './operators';
export { firstCharacterCode } from './places';
