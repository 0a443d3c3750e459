// The `.sh` parameters.

import type { SpecialParameter, Zsh } from '@zshkit/core';
import { changeContext, contextOf } from './context';
import { mathFunctionNames } from './math';

const referenceTo = (name: string): SpecialParameter => ({
  type: 'scalar',
  reference: true,
  get: () => name,
});

/** Gives nothing but in a function that was entered under ksh emulation. */
const underKsh =
  (get: (zsh: Zsh) => string | undefined) =>
  (zsh: Zsh): string | undefined =>
    contextOf(zsh).ksh && get(zsh);

const inWidget = ({ params }: Zsh): boolean => params.getScalar('WIDGET') !== undefined;

/** What `vared` is editing, as it was named: `name` or `name[subscript]`. */
function edited(zsh: Zsh): { name: string; subscript?: string } | undefined {
  const text = inWidget(zsh) ? zsh.params.getScalar('.zle.vared') : undefined;
  const [, name, subscript] = /^([^[]+)(?:\[(.*)\])?$/s.exec(text ?? '') ?? [];
  return name === undefined ? undefined : { name, subscript };
}

function editingMode(zsh: Zsh): string | undefined {
  if (!inWidget(zsh)) return undefined;
  return zsh.options.vi && zsh.params.getScalar('KEYMAP') === 'main' ? '\x1b' : '';
}

function matches({ params, options }: Zsh): string[] {
  const groups = params.getArray('match') ?? [];
  return options.kshArrays ? [params.getScalar('MATCH') ?? '', ...groups] : groups;
}

/** A discipline or a math function has `.sh.name`, `.sh.subscript` and `.sh.value` as locals, which hide these. */
export const parameters: Readonly<Record<string, SpecialParameter>> = {
  '.sh.command': referenceTo('ZSH_DEBUG_CMD'),
  '.sh.edchar': {
    type: 'scalar',
    get: underKsh((zsh) => (inWidget(zsh) ? zsh.params.getScalar('KEYS') : undefined)),
  },
  '.sh.edcol': referenceTo('CURSOR'),
  '.sh.edmode': { type: 'scalar', get: underKsh(editingMode) },
  '.sh.edtext': referenceTo('BUFFER'),
  '.sh.file': referenceTo('ZSH_SCRIPT'),
  '.sh.fun': { type: 'scalar', get: (zsh) => contextOf(zsh).ksh?.name },
  '.sh.level': {
    type: 'integer',
    get: (zsh) => contextOf(zsh).ksh?.level,
    set(zsh, level) {
      const { ksh } = contextOf(zsh);
      if (ksh) changeContext(zsh, { ksh: { ...ksh, level: Number(level) } });
    },
  },
  '.sh.lineno': referenceTo('LINENO'),
  '.sh.match': { type: 'array', get: matches },
  '.sh.math': { type: 'array', get: mathFunctionNames },
  '.sh.name': { type: 'scalar', get: underKsh((zsh) => edited(zsh)?.name) },
  '.sh.subscript': { type: 'scalar', get: underKsh((zsh) => edited(zsh)?.subscript) },
  '.sh.subshell': referenceTo('ZSH_SUBSHELL'),
  '.sh.value': {
    type: 'scalar',
    get: underKsh((zsh) => edited(zsh) && zsh.params.getScalar('BUFFER')),
    set(zsh, text) {
      if (contextOf(zsh).ksh && edited(zsh)) zsh.params.set('BUFFER', text);
    },
  },
  '.sh.version': referenceTo('ZSH_PATCHLEVEL'),
};
