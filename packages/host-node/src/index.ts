export { type CommandDetails, type NodeGrants, nodeHost, processHost, type ProcessOptions } from './host';
export type { ModuleSources } from './modules';
