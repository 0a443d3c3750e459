export type { CommandContext, MemoryCommand } from './commands';
export type { MemoryEntry } from './file-system';
export { type MemoryFile, memoryHost, type MemoryHost, type MemoryOptions } from './host';
