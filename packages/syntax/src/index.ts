export type * from './tree';
export * from './arithmetic';
