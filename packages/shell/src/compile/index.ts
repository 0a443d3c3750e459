export { compileSubstitutionBody, inContext } from './code';
export { decodeScript } from './decode';
export { runInPlace, terminate } from './exit';
export { compileCommand, compileList } from './list';
