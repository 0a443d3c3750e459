export * from './association';
export * from './binding';
export * from './table';
export * from './value';
