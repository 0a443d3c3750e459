// The parameters that show what the shell is doing.

import {
  Attribute,
  computedInteger,
  type Definition,
  optionLetters,
  runtimeOf,
  storedInteger,
  storedScalar,
  type Tie,
} from '@zshkit/core/internal';
import { historyNumber } from '../console/providers';
import { lastErrno } from '../io/errno';
import { lastBackgroundPid } from '../process';
import { shellOf } from '../shell';

function shellInteger(field: 'tryBlockError' | 'tryBlockInterrupt'): Definition {
  return {
    type: 'integer',
    attributes: 0,
    get: (zsh) => shellOf(zsh)[field],
    set(zsh, value) {
      shellOf(zsh)[field] = Number(value);
    },
  };
}

const pipestatus: Definition = {
  type: 'array',
  attributes: 0,
  nativeOnly: true,
  get: (zsh) => [shellOf(zsh).pipeStatus].flat().map(String),
  set(zsh, statuses) {
    shellOf(zsh).pipeStatus = statuses.map((status) => Number.parseInt(status, 10) || 0);
  },
};

const errno: Definition = {
  type: 'integer',
  attributes: 0,
  startsUnset: true,
  get: (zsh) => runtimeOf(zsh).state(lastErrno).value,
  set(zsh, value) {
    runtimeOf(zsh).state(lastErrno).value = Number(value);
  },
};

/** zsh keeps this name for the output of `${ ... }`. */
const reserved: Definition = {
  type: 'scalar',
  attributes: 0,
  startsUnset: true,
  get: () => undefined,
  set(zsh) {
    throw runtimeOf(zsh).error(".zsh.cmdsubst: can't modify read-only parameter");
  },
};

export function stateParams(): Record<string, Definition> {
  const tie: Tie = { scalar: 'ZSH_EVAL_CONTEXT', array: 'zsh_eval_context', separator: ':' };
  return {
    '!': computedInteger((runtime) => lastBackgroundPid(shellOf(runtime))),
    '-': { type: 'scalar', attributes: 0, get: (zsh) => optionLetters(runtimeOf(zsh)) },
    _: { type: 'scalar', attributes: 0, get: (zsh) => shellOf(zsh).lastArgument, set: () => undefined },
    '.zsh.cmdsubst': reserved,
    ERRNO: errno,
    HISTCMD: computedInteger(historyNumber),
    LINENO: computedInteger((runtime) => runtime.line),
    OPTARG: storedScalar(''),
    pipestatus,
    SHLVL: storedInteger(
      ({ params }) => (Number.parseInt(params.inherited.get('SHLVL') ?? '', 10) || 0) + 1,
      {
        attributes: Attribute.export,
        notImported: true,
      },
    ),
    TRY_BLOCK_ERROR: shellInteger('tryBlockError'),
    TRY_BLOCK_INTERRUPT: shellInteger('tryBlockInterrupt'),
    ZSH_EVAL_CONTEXT: { type: 'scalar', attributes: 0, tie, get: (zsh) => shellOf(zsh).contexts.join(':') },
    zsh_eval_context: {
      type: 'array',
      attributes: 0,
      tie,
      nativeOnly: true,
      get: (zsh) => [...shellOf(zsh).contexts],
    },
    ZSH_SUBSHELL: computedInteger((runtime) => shellOf(runtime).subshellDepth),
  };
}
