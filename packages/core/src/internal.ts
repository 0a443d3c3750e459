// For @zshkit/shell and @zshkit/inspect, which are released together with core. Not a supported API.
export * from './arithmetic';
export * from './expand';
export * from './filenames';
export * from './host';
export * from './module';
export * from './options';
export * from './params';
export * from './pattern';
export * from './quoting';
export * from './runtime';
export * from './text';
export * from './text/script';
export * from './zsh';
