export * from './builtin';
export * from './define';
export * from './features';
export * from './options';
export type * from './types';
