export * from './braces';
export { abbreviateDirectory, directoryStack, findNamedDirectory, namedDirectories } from './directories';
export * from './glob';
export { compileModifiers } from './modifiers';
export { absolutePath, normalizePath, physicalPath } from './paths';
export { substituteAsTyped } from './substitution';
export * from './tilde';
