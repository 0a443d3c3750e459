export type * from './files';
export type * from './host';
export type * from './processes';
export type * from './terminal';
