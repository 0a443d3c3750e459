export * from './cache';
export * from './error';
export type * from './interpreter';
export * from './journal';
export * from './limits';
export * from './runtime';
export * from './table';
