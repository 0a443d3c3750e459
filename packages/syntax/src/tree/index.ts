export type * from './commands';
export type * from './span';
export type * from './words';
export type * from './node';
