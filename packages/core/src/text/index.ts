export * from './bytes';
export * from './characters';
export * from './width';
