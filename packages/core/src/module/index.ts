export * from './features';
export type * from './types';
