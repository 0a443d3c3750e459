import { defineModule, type LineEditor } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import { bindkey } from './bindkey';
import { edit } from './editor';
import { createKeymap, keymapNames, resetKeymaps } from './keymaps';
import { MODULE } from './notation';
import { vared } from './vared';
import { findWidget, type Widget, widgetNames } from './widgets/table';
import { zle } from './zle';

const editor: LineEditor = {
  readLine(zsh, { continued }) {
    const terminal = zsh.host.terminal?.();
    if (!terminal) return undefined;
    const number = continued ? 2 : 1;
    return edit(zsh, terminal, {
      context: continued ? 'cont' : 'start',
      prompts: () => [zsh.params.getScalar(`PS${number}`), zsh.params.getScalar(`RPS${number}`)],
      text: consoleOf(zsh).popBuffer() ?? '',
      usesHistory: true,
      allowsEnd: true,
    });
  },
};

function describe(widget: Widget | undefined): string | undefined {
  if (widget?.kind === 'completion') return `completion:${widget.given}:${widget.function}`;
  return widget?.kind === 'user' ? `user:${widget.function}` : widget && 'builtin';
}

export default defineModule({
  name: MODULE,
  apiVersion: 1,
  autoload: true,
  builtins: { bindkey, vared, zle },
  params: {
    keymaps: { type: 'array', listed: true, get: keymapNames },
    widgets: {
      type: 'association',
      listed: true,
      keys: widgetNames,
      get: (zsh, name) => describe(findWidget(zsh, name)),
    },
  },
  editor,
  boot: resetKeymaps,
});

/** In zsh it has `$widgets` and `$keymaps`, so plugins load it by name. */
export const zleparameter = defineModule({ name: 'zsh/zleparameter', apiVersion: 1, dependencies: [MODULE] });

/** Only its keymaps, in which plugins bind keys. There is no menu selection to use them. */
export const complist = defineModule({
  name: 'zsh/complist',
  apiVersion: 1,
  dependencies: [MODULE],
  boot(zsh) {
    for (const name of ['listscroll', 'menuselect']) createKeymap(zsh, name);
  },
});
