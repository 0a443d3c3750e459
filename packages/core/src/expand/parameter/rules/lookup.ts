import { type NestedSubstitution, type ParameterExpansion, parseReference } from '@zshkit/syntax';
import {
  type Access,
  compileFetch,
  compileSubscripts,
  describeType,
  fetchNamed,
  isParameterName,
} from '../../../params';
import { isArray, type Value } from '../../../params/value';
import { isZshError } from '../../../runtime/error';
import type { Runtime } from '../../../runtime/runtime';
import { joinWords } from '../../../text/split';
import { compileNested } from '../../inner';
import type { Expansion } from '../expansion';
import type { Evaluate, Rule, Step } from '../rule';
import { hasPrefix, type Site } from '../site';

// The rules that find the value: 1 to 4, 6 and 25.

const nestedOf = ({ subject }: ParameterExpansion): NestedSubstitution | undefined =>
  subject?.type === 'NestedSubstitution' ? subject : undefined;

const nameOf = ({ subject }: ParameterExpansion): string =>
  subject?.type === 'ParameterName' ? subject.name : '';

/** `(P)` in a nested expansion leaves the look-up to the level around it. */
const replacesName = ({ flags, context }: Site): boolean => flags.has('P') && !context.nested;

/** One subscript picks the name for `(P)`, but none does after `$1` and its kin: all go to the value found. */
const isPositional = (node: ParameterExpansion): boolean => /^0*[1-9]/.test(nameOf(node));

function isGivenName({ node }: Site): boolean {
  const part = nestedOf(node)?.part;
  return part?.type === 'ParameterExpansion' && part.flags.some(({ name }) => name === 'P');
}

function accessOf({ flags, node }: Site): Access {
  // ksh's `${!name}` is a reference's own value, and `${!name[@]}` the keys.
  const isKsh = hasPrefix(node, '!');
  const keys = flags.has('k') || (isKsh && node.subscripts.length > 0);
  return { keys, values: flags.has('v'), unresolved: flags.has('!') || (isKsh && !keys) };
}

/** With `(P)`, flags such as `(k)` and `(t)` are about the parameter that is named, and not about the name. */
const firstAccessOf = (site: Site): Access => (site.flags.has('P') ? { unformatted: true } : accessOf(site));
const wantsType = ({ flags }: Site): boolean => flags.has('t') && !flags.has('P');

function settle(value: Value | undefined, expansion: Expansion): Value {
  if (value !== undefined) return value;
  expansion.isSet = false;
  return expansion.isEmptyArray ? [] : '';
}

function compileLookup(site: Site): Step {
  const { runtime, node } = site;
  const name = nameOf(node);
  if (name === '') return (_, expansion) => settle(undefined, expansion);
  const access = firstAccessOf(site);
  if (wantsType(site)) {
    const select = compileSubscripts(runtime, node.subscripts);
    return (_, expansion) => {
      if (name.includes('.') && !isParameterName(runtime, name)) throw runtime.error('bad substitution');
      const type = describeType(runtime, name, access.unresolved ?? false);
      return settle(type && select(type, expansion), expansion);
    };
  }
  const fetch = compileFetch(
    runtime,
    name,
    replacesName(site) ? node.subscripts.slice(0, isPositional(node) ? 0 : 1) : node.subscripts,
    access,
  );
  if (hasPrefix(node, '!')) {
    return (_, expansion) => {
      if (runtime.emulation !== 'ksh') throw runtime.error('bad substitution');
      return settle(fetch(expansion), expansion);
    };
  }
  return (_, expansion) => settle(fetch(expansion), expansion);
}

/**
 * When zsh reads a subscript or offset, it forgets that the substitution before it failed: the message stands,
 * and the script goes on. A caller in JavaScript sees no message, so it still gets the error.
 */
function forgettingErrors(runtime: Runtime, evaluate: Evaluate): Evaluate {
  return (expansion) => {
    try {
      return evaluate(expansion);
    } catch (error) {
      if (isZshError(error) && error.code === 'expansion' && runtime.interpreter?.isRunning) return '';
      throw error;
    }
  };
}

/** Rule 1: the inner substitution is expanded as if it stood alone. */
export const nestedSubstitution: Rule = {
  number: 1,
  name: 'Nested substitution',
  appliesTo: ({ node }) => nestedOf(node) !== undefined,
  compile({ context, node, flags, runtime }) {
    const { part, quoted } = node.subject as NestedSubstitution;
    if (hasPrefix(node, '+') && !flags.has('P')) {
      return () => {
        throw runtime.error('bad substitution');
      };
    }
    const inner = { ...context, single: false, nested: true, splits: context.dialect.shWordSplit };
    const nested = compileNested({ ...inner, quoted: quoted || context.quoted }, part);
    const forgets = node.subscripts.length > 0 || node.operator?.type === 'Slice';
    const evaluate = forgets ? forgettingErrors(runtime, nested) : nested;
    return (_, expansion) => {
      const value = evaluate(expansion);
      if (!isArray(value)) expansion.protectsEmpty = false;
      return value;
    };
  },
};

/** Rule 2: the parameter's value, as `typeset -L`, `-u` and their kin present it. */
export const internalParameterFlags: Rule = {
  number: 2,
  name: 'Internal parameter flags',
  appliesTo: ({ node }) => !nestedOf(node) && node.subscripts.length === 0,
  compile: compileLookup,
};

/** Rule 3: the parameter is subscripted as it is read, so an element of a large one costs no more than a scalar. */
export const parameterSubscripting: Rule = {
  number: 3,
  name: 'Parameter subscripting',
  appliesTo: ({ node }) => !nestedOf(node) && node.subscripts.length > 0,
  compile: compileLookup,
};

/** Rule 4: `(P)` takes the value so far as the name of a parameter. */
export const parameterNameReplacement: Rule = {
  number: 4,
  name: 'Parameter name replacement',
  flags: 'P',
  appliesTo: (site) => replacesName(site) && !isGivenName(site),
  compile(site) {
    const { node, runtime } = site;
    if (!isPositional(node) || node.subscripts.length === 0)
      return compileReplacement(site, node.subscripts.slice(nestedOf(node) ? 0 : 1));
    const [replace, select] = [compileReplacement(site, []), compileSubscripts(runtime, node.subscripts)];
    return (value, expansion) => settle(select(replace(value, expansion), expansion), expansion);
  },
};

/** Rule 25: `${${(P)name}...}` acts as if the name that `name` holds were written there. */
export const nestedParameterNameReplacement: Rule = {
  number: 25,
  name: 'Nested parameter name replacement',
  appliesTo: isGivenName,
  compile(site) {
    const { runtime, node } = site;
    const final = compileReplacement(site, site.flags.has('P') ? [] : node.subscripts);
    return (value, expansion) => {
      if (isArray(value) && value.length > 1) throw runtime.error('parameter name reference used with array');
      const name = isArray(value) ? (value[0] ?? '') : value;
      if (!/^\w*$/.test(name) && !parseReference(name)) throw runtime.error('bad substitution');
      if (!site.flags.has('P')) return final(name, expansion);
      const named = settle(
        fetchNamed(runtime, name, { unformatted: true }, expansion, node.subscripts),
        expansion,
      );
      return replacesName(site) ? final(named, expansion) : named;
    };
  },
};

function compileReplacement(site: Site, subscripts: ParameterExpansion['subscripts']): Step {
  const { runtime, flags } = site;
  const access = accessOf(site);
  const [separate, describes] = [flags.has('@'), flags.has('t')];
  return (value, expansion) => {
    const name = (expansion.name = isArray(value) ? joinWords(runtime, value) : value);
    expansion.separate = separate;
    const found = describes
      ? describeType(runtime, name, access.unresolved ?? false)
      : fetchNamed(runtime, name, access, expansion, subscripts);
    return expansion.flatten(settle(found, expansion));
  };
}

/** Rule 6: subscripts of a nested substitution count elements or characters, as its value is an array or not. */
export const nestedSubscripting: Rule = {
  number: 6,
  name: 'Nested subscripting',
  appliesTo: (site) =>
    nestedOf(site.node) !== undefined &&
    site.node.subscripts.length > 0 &&
    !replacesName(site) &&
    !isGivenName(site),
  compile(site) {
    const select = compileSubscripts(site.runtime, site.node.subscripts);
    return (value, expansion) => settle(select(value, expansion), expansion);
  },
};
