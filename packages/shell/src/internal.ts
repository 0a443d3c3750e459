// For the zshkit command, which is released together with this package. Not a supported API.
export { decodeScript } from './compile/decode';
export { newShell } from './create';
export { type Shell, shellOf } from './shell';
export { closeShell, readWholeFile } from './io';
export { errnoOf } from './io/errno';
export { resumeShell } from './process';
// For its prompt.
export { inContext } from './compile/code';
export { finishReturn, isHalted } from './compile/exit';
export { attempt, isInterrupt } from './compile/failure';
export { compileList } from './compile/list';
export { parseOptionsOf, reportSyntaxError } from './compile/parse-options';
export { sourceText } from './compile/script';
export { editorOf } from './console/providers';
export { callHook } from './functions/call';
export { callPreexec, keepingStatus } from './functions/preexec';
