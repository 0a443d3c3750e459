export { cpuTimes } from './children';
export { commandTable, fillCommandTable, findCommand, searchPath } from './command-table';
export { runExternal } from './external';
export { resumeShell } from './fork';
export { compileBackground, lastBackgroundPid } from './jobs';
export { compilePipeline } from './pipeline';
export { signalNames, signalNumber } from './signal-names';
export { signalsOf } from './signals';
