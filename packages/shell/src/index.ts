export { createShell, type RunOptions, type RunResult, type ShellConfig, type ZshShell } from './create';
export type * from './table-types';
export { tablesOf } from './tables';
export { type SystemCalls, systemCallsOf } from './system-calls';
export { consoleOf } from './console';
export type * from './console/types';
