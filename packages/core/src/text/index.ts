export * from './bytes';
export * from './characters';
