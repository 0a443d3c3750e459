import type { Span } from '@zshkit/syntax';
import type { Argument } from '../argument';
import type { Scan } from '../scan';
import { setOf } from '../specials';
import { data } from './data';
import { isDeclaration, visitDeclaration } from './declarations';
import { definitions } from './definitions';
import { autoloaded, loaded } from './modules';
import type { Handler } from './options';
import { output } from './output';
import { settings } from './settings';
import { tests } from './test';

/** Whatever their arguments, they evaluate none and assign to none. */
const INERT = setOf(
  ': bg cd chdir dirs disown echo echotc echoti false fg jobs kill limit log popd pushd pushln pwd rehash suspend times true ' +
    'ttyctl type ulimit umask unalias unlimit wait whence where which',
);

/** They run code in ways that the analysis does not follow. */
const OPAQUE = setOf(
  'bindkey compadd comparguments compcall compctl compdescribe compfiles compgroups compquote compset comptags comptry ' +
    'compvalues fc history r sched vared zcompile zle zregexparse',
);

let handlers: ReadonlyMap<string, Handler> | undefined;

/** Put together at first use, when all of its parts, which import one another, are there. */
const handlerOf = (name: string): Handler | undefined =>
  (handlers ??= new Map(
    Object.entries({ ...data, ...definitions, ...output, ...settings, ...tests, ...autoloaded, ...loaded }),
  )).get(name);

/** Whether a fresh shell has it. */
export const isBuiltin = (name: string): boolean =>
  INERT.has(name) ||
  OPAQUE.has(name) ||
  isDeclaration(name) ||
  (handlerOf(name) !== undefined && !Object.hasOwn(loaded, name));

export function visitBuiltin(scan: Scan, name: string, args: readonly Argument[], span: Span): void {
  if (OPAQUE.has(name))
    scan.unknown(span, 'builtin', `${name} may run code that the analysis does not follow`);
  else if (isDeclaration(name)) scan.sure.perhaps(() => visitDeclaration(scan, name, args, span));
  else handlerOf(name)?.(scan, args, span);
}
