export * from './escapes';
export * from './quote';
export * from './unquote';
export { visible } from './visible';
