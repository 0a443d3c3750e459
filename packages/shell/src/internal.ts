// For the zshkit command, which is released together with this package. Not a supported API.
export { decodeScript } from './compile/decode';
export { newShell } from './create';
export { type Shell, shellOf } from './shell';
export { closeShell, readWholeFile } from './io';
export { errnoOf } from './io/errno';
export { resumeShell } from './process';
