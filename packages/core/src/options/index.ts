export * from './emulation';
export * from './names';
export * from './options';
