export * from './change';
export * from './emulation';
export * from './lookup';
export * from './names';
export * from './options';
