import type { LineDisplay, Stream, Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import { type Binding, spareKeys } from './default-keys';
import { type Keymap, UNDEFINED } from './keymaps';
import { textOf } from './notation';

export interface Keystroke {
  readonly keys: string;
  readonly binding: Binding;
}

const UNFINISHED_SEQUENCE = /^\x1b(?:\[[0-?]*|O)$/;
const UNFINISHED_CHARACTER = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

/** What `zle -U` and `bindkey -s` have left over waits for the next line. */
const pushedBack = new WeakMap<Zsh, string>();

/** Turns a terminal's bytes into keystrokes. It never reads ahead, since what follows a command is the command's. */
export class Keyboard {
  constructor(
    private readonly zsh: Zsh,
    private readonly stream: Stream,
    private readonly display: LineDisplay,
    /** Runs before it waits for a person. */
    private readonly onIdle: () => void,
  ) {}

  get queued(): string {
    return pushedBack.get(this.zsh) ?? '';
  }

  set queued(keys: string) {
    pushedBack.set(this.zsh, keys);
  }

  hasInput(timeoutMs = 0): boolean {
    return this.queued !== '' || consoleOf(this.zsh).awaitInput(this.stream, timeoutMs);
  }

  /** Returns an empty string once the terminal has gone. */
  readByte(): string {
    if (!this.hasInput()) {
      this.onIdle();
      this.hasInput(Infinity);
    }
    const { queued } = this;
    this.queued = queued.slice(1);
    const byte = queued === '' ? this.display.readByte() : queued.charCodeAt(0);
    return byte === undefined ? '' : String.fromCharCode(byte);
  }

  readCharacter(): string {
    return textOf(this.readWhile(this.readByte(), UNFINISHED_CHARACTER));
  }

  /** Finds the longest bound sequence. After one that is bound already, it waits only `$KEYTIMEOUT` for more. */
  readKeystroke(keymap: Keymap): Keystroke {
    let found: Keystroke | undefined;
    let keys = '';
    do {
      if (found && !this.hasInput(this.timeoutMs)) break;
      const byte = this.readByte();
      if (byte === '') break;
      keys += byte;
      if (keymap.get(keys) !== UNDEFINED) found = { keys, binding: keymap.get(keys) };
    } while (keymap.extensions(keys).length > 0);
    if (!found || (/^\x1b\[./.test(keys) && found.keys === '\x1b')) return this.finishUnbound(keys);
    this.queued = keys.slice(found.keys.length) + this.queued;
    return { ...found, keys: this.readWhile(found.keys, UNFINISHED_CHARACTER) };
  }

  private get timeoutMs(): number {
    return Number(this.zsh.params.getInteger('KEYTIMEOUT') ?? 0) * 10;
  }

  /** The rest of a function key must not end up in the line. */
  private finishUnbound(start: string): Keystroke {
    const keys = this.readWhile(start, UNFINISHED_SEQUENCE);
    return { keys, binding: spareKeys().get(keys) ?? UNDEFINED };
  }

  private readWhile(start: string, unfinished: RegExp): string {
    let keys = start;
    while (unfinished.test(keys) && this.hasInput(Math.max(this.timeoutMs, 100))) {
      const byte = this.readByte();
      if (byte === '') break;
      keys += byte;
    }
    return keys;
  }
}
