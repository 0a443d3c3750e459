export * from './budget';
export * from './cache';
export * from './error';
export type * from './interpreter';
export * from './journal';
export type { Limits } from './limits';
export * from './runtime';
export * from './storage';
export * from './table';
