import type { LineDisplay, Terminal, Zsh } from '@zshkit/core';
import { Keyboard } from './keyboard';
import { findKeymap, type Keymap, SAFE } from './keymaps';
import { Line, type Snapshot } from './line';
import { declareParameters } from './parameters';
import { type Prompts, Screen } from './screen';
import { findWidget, standardWidget } from './widgets/table';

export interface EditRequest {
  /** `$CONTEXT` */
  readonly context: 'start' | 'cont' | 'vared';
  readonly prompts: Prompts;
  readonly text: string;
  readonly usesHistory: boolean;
  /** Whether Ctrl-D on an empty line ends the input. */
  readonly allowsEnd: boolean;
  /** The argument of `vared`. */
  readonly parameter?: string;
  /** The widgets to run in place of `zle-line-init` and `zle-line-finish`. */
  readonly init?: string;
  readonly finish?: string;
}

const END_OF_INPUT = '\x04';
/** So many strings in a row can only be a loop. */
const MOST_STRINGS = 20;

const editors = new WeakMap<Zsh, Editor>();

export const activeEditor = (zsh: Zsh): Editor | undefined => editors.get(zsh);

/** The editing of one line. */
export class Editor {
  readonly line: Line;
  readonly screen: Screen;
  readonly keyboard: Keyboard;
  keymapName = 'main';
  /** `$KEYS`, as bytes. */
  keys = '';
  widget = '';
  lastWidget = '';
  numeric: number | undefined = undefined;
  /** The numeric argument that the next widget gets. */
  nextNumeric: number | undefined = undefined;
  mark = 0;
  /** What completion has just added, which the next key may make needless. */
  suffix = '';
  outcome: 'accepted' | 'ended' | undefined = undefined;
  readonly undos: Snapshot[] = [];
  readonly redos: Snapshot[] = [];
  /** The line as `undos` knows it. */
  settled: Snapshot;
  private readonly memories = new Map<unknown, unknown>();

  constructor(
    readonly zsh: Zsh,
    readonly terminal: Terminal,
    display: LineDisplay,
    readonly request: EditRequest,
  ) {
    this.line = new Line(zsh);
    this.line.set(request.text);
    this.settled = this.line.snapshot;
    this.screen = new Screen(zsh, display, this.line, request.prompts);
    this.keyboard = new Keyboard(zsh, terminal.stream, display, () => this.screen.draw());
  }

  get keymap(): Keymap {
    const keymap = findKeymap(this.zsh, this.keymapName) ?? findKeymap(this.zsh, SAFE);
    if (!keymap) throw this.zsh.error(`no such keymap \`${this.keymapName}'`);
    return keymap;
  }

  /** What a family of widgets remembers during this edit. The function that makes it is the key. */
  memory<T>(make: (editor: Editor) => T): T {
    if (!this.memories.has(make)) this.memories.set(make, make(this));
    return this.memories.get(make) as T;
  }

  selectKeymap(name: string): void {
    const before = this.keymapName;
    this.keymapName = name;
    if (name !== before) this.callHook('zle-keymap-select', [before]);
  }

  /** Returns the status. */
  call(name: string, args: readonly string[] = []): number {
    const widget = findWidget(this.zsh, name);
    if (widget?.kind === 'user') return this.callFunction(widget.function, args);
    const standard = widget && standardWidget(widget.standard);
    if (!standard) return this.complain(widget ? `${name}: not supported` : `No such widget \`${name}'`);
    const succeeded = standard(this, args) !== false;
    if (this.nextNumeric === undefined) this.lastWidget = widget.standard;
    return succeeded ? 0 : 1;
  }

  /** Reads keys and runs their widgets, until one ends the line. */
  loop(): void {
    for (let strings = 0; !this.outcome;) {
      const { keys, binding } = this.keyboard.readKeystroke(this.keymap);
      strings = typeof binding === 'string' ? 0 : strings + 1;
      if (keys === '' || (keys === END_OF_INPUT && this.line.text === '' && this.request.allowsEnd))
        this.outcome = 'ended';
      else if (typeof binding === 'string') this.press(keys, binding);
      else if (strings <= MOST_STRINGS) this.keyboard.queued = binding.keys + this.keyboard.queued;
      else {
        this.keyboard.queued = '';
        strings = 0;
        this.complain('string inserting another one too many times');
      }
    }
  }

  private press(keys: string, widget: string): void {
    Object.assign(this, { keys, widget, numeric: this.nextNumeric, nextNumeric: undefined });
    this.screen.message = '';
    this.removeSuffix();
    if (this.call(widget) !== 0) this.screen.beep();
    if (findWidget(this.zsh, widget)?.kind === 'user') this.lastWidget = widget;
    this.settle();
    this.callHook('zle-line-pre-redraw');
  }

  callHook(name: string, args: readonly string[] = []): void {
    const { widget, lastWidget } = this;
    if (!findWidget(this.zsh, name)) return;
    this.widget = name;
    this.call(name, args);
    Object.assign(this, { widget, lastWidget });
  }

  private removeSuffix(): void {
    const { suffix, keys, line, zsh } = this;
    this.suffix = '';
    const needless =
      suffix === ' '
        ? /^[ ;\r\n]$/.test(keys)
        : suffix === '/' && zsh.options.autoRemoveSlash && /^[ ;&|/\r\n]$/.test(keys);
    if (needless && line.left.endsWith(suffix)) line.replace(line.cursor - 1, line.cursor);
  }

  private settle(): void {
    const { line } = this;
    if (this.keymapName === 'vicmd' && line.cursor === line.lineEnd && line.cursor > line.lineStart)
      line.cursor -= /.$/su.exec(line.left.slice(-2))?.[0].length ?? 1;
    if (line.text !== this.settled.text) {
      this.undos.push(this.settled);
      this.redos.length = 0;
    }
    this.settled = line.snapshot;
  }

  private callFunction(name: string, args: readonly string[]): number {
    const { zsh } = this;
    const status = zsh.withScope(name, () => {
      declareParameters(this);
      return zsh.callFunction(name, args);
    });
    return status ?? this.complain(`No such shell function \`${name}'`);
  }

  private complain(message: string): 1 {
    this.screen.message = message;
    return 1;
  }
}

function runEditor(editor: Editor): string | undefined {
  const { init = 'zle-line-init', finish = 'zle-line-finish' } = editor.request;
  editor.screen.open();
  try {
    editor.callHook(init);
    editor.loop();
    editor.callHook(finish);
  } catch (error) {
    editor.zsh.params.set('ZLE_LINE_ABORTED', editor.line.text);
    throw error;
  } finally {
    editor.screen.close();
  }
  return editor.outcome === 'accepted' ? editor.line.text : undefined;
}

/** Returns the line, or `undefined` at the end of input. The terminal's mode is put back whatever happens. */
export function edit(zsh: Zsh, terminal: Terminal, request: EditRequest): string | undefined {
  const display = terminal.openDisplay();
  if (!display) throw zsh.error("can't access terminal");
  try {
    const editor = new Editor(zsh, terminal, display, request);
    editors.set(zsh, editor);
    return runEditor(editor);
  } finally {
    editors.delete(zsh);
    display.close();
  }
}
