export * from './bytes';
export * from './characters';
export * from './width';
export * from './case';
export * from './pad';
export * from './sort';
export * from './split';
