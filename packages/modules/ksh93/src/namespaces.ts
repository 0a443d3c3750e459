// `namespace ident { list }`

import { type BlockWord, defineState, type FunctionCall, type NameResolver, type Zsh } from '@zshkit/core';
import { contextOf, MODULE, type Namespace, withContext } from './context';
import { hasDiscipline } from './disciplines';
import { isIdentifier } from './math';

/** The prefix of the namespace that each function was defined in. */
const HOMES = defineState<string>(MODULE, 'homes');

export const namespaceWord: BlockWord = {
  run(zsh, ident, body) {
    if (!isIdentifier(ident)) throw zsh.error(`namespace: not an identifier: ${ident}`);
    zsh.modules.resolveNames(MODULE);
    return withContext(zsh, { namespace: { prefix: `.${ident}.`, floor: zsh.params.depth } }, body);
  },
};

/** The full name of a function that is being defined. */
export function placeFunction(zsh: Zsh, name: string): string {
  const prefix = contextOf(zsh).namespace?.prefix;
  const full = prefix === undefined || name.startsWith('.') ? name : prefix + name;
  if (prefix === undefined) forgetFunction(zsh, full);
  else zsh.state(HOMES).set(full, prefix);
  return full;
}

export function forgetFunction(zsh: Zsh, name: string): void {
  zsh.state(HOMES).delete(name);
}

/** A function runs in the namespace of its definition, not in its caller's. */
export function namespaceOfCall(zsh: Zsh, { anonymous, definedAs }: FunctionCall): Namespace | undefined {
  const outer = contextOf(zsh).namespace;
  const prefix = anonymous ? outer?.prefix : zsh.state(HOMES).get(definedAs);
  if (prefix === undefined) return undefined;
  return prefix === outer?.prefix ? outer : { prefix, floor: zsh.params.depth - 1 };
}

export const nameResolver: NameResolver = {
  parameter(zsh, name, request) {
    const { namespace } = contextOf(zsh);
    if (!namespace || !/^[\p{L}_]/u.test(name)) return name;
    const { purpose } = request;
    const full = namespace.prefix + name;
    const depth = request.depthOf(name) ?? 0;
    const inFunction = zsh.params.depth > namespace.floor;
    if (depth > namespace.floor || (inFunction && purpose === 'declare')) return name;
    if (request.depthOf(full) !== undefined || hasDiscipline(zsh, full)) return full;
    if (purpose === 'edit' && request.depthOf(name) !== undefined) return name;
    // As any function may, one from a namespace can assign to its caller's local.
    return purpose === 'use' || (inFunction && depth > 0) ? name : full;
  },
  function(zsh, name) {
    const { namespace } = contextOf(zsh);
    return namespace && zsh.state(HOMES).has(namespace.prefix + name) ? namespace.prefix + name : name;
  },
};
