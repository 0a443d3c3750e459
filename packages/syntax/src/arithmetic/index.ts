export { parseArithmetic } from './parser';
export type * from './tree';
