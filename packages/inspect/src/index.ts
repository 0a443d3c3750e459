export type * from './analyze/analysis';
export { analyze } from './analyze/analyze';
export { formatAnalysis } from './analyze/format';
export { explain } from './explain/explain';
export type * from './explain/explanation';
export { formatExplanation } from './explain/format';
export type { FormatOptions } from './display';
