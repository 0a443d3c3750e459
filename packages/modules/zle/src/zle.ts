import type { Builtin, BuiltinIO } from '@zshkit/core';
import { activeEditor, type Editor } from './editor';
import { findKeymap } from './keymaps';
import { keysOf } from './notation';
import { findWidget, isProtected, setWidget, type Widget, widgetNames } from './widgets/table';

interface Operation {
  readonly least: number;
  readonly most: number;
  run(io: BuiltinIO, args: string[]): number;
}

const noSuchWidget = (io: BuiltinIO, name: string): 1 => io.fail(`no such widget \`${name}'`);

function define(io: BuiltinIO, name: string, widget: Widget | undefined): number {
  if (isProtected(name)) return io.fail(`widget name \`${name}' is protected`);
  setWidget(io.zsh, name, widget);
  return 0;
}

function describe({ zsh, options }: BuiltinIO, name: string, widget: Widget): string {
  if (options.has('a')) return `${name}\n`;
  if (widget.kind === 'standard') return '';
  const own = widget.kind === 'user' && widget.function === name;
  const details =
    widget.kind === 'completion' ? [widget.given, widget.function] : own ? [] : [widget.function];
  if (options.has('L')) {
    const words = [...(name.startsWith('-') ? ['--'] : []), name, ...details].map((word) => zsh.quote(word));
    return `zle ${widget.kind === 'user' ? '-N' : '-C'} ${words.join(' ')}\n`;
  }
  return `${name}${widget.kind === 'completion' ? ` -C ${details.join(' ')}` : own ? '' : ` (${widget.function})`}\n`;
}

/** With names and no `-L`, it only tests for them. */
function list(io: BuiltinIO, names: string[]): number {
  const { zsh, options } = io;
  let status = 0;
  for (const name of names.length > 0 ? names : widgetNames(zsh)) {
    const widget = findWidget(zsh, name);
    if (!widget || (widget.kind === 'standard' && !options.has('a'))) status = Number(names.length > 0);
    else if (names.length === 0 || options.has('L')) io.write(describe(io, name, widget));
  }
  return status;
}

function link(io: BuiltinIO, [old = '', name = '']: string[]): number {
  const widget = findWidget(io.zsh, old);
  return widget ? define(io, name, widget) : noSuchWidget(io, old);
}

function defineCompletion(io: BuiltinIO, [name = '', given = '', body = '']: string[]): number {
  const standard = given.replace(/^\./, '');
  if (!/complete|list-choices|or-list$/.test(standard) || !isProtected(`.${standard}`))
    return io.fail(`invalid widget \`${given}'`);
  return define(io, name, { kind: 'completion', standard, given, function: body });
}

function remove(io: BuiltinIO, names: string[]): number {
  const statuses = names.map((name) =>
    findWidget(io.zsh, name) ? define(io, name, undefined) : noSuchWidget(io, name),
  );
  return Number(statuses.includes(1));
}

function inWidget(
  action: (editor: Editor, args: string[]) => unknown,
  complaint = 'can only be called from widget function',
): Operation['run'] {
  return (io, args) => {
    const editor = activeEditor(io.zsh);
    if (!editor) return complaint === '' ? 1 : io.fail(complaint);
    return action(editor, args) === false ? 1 : 0;
  };
}

function refresh({ screen }: Editor, args: string[]): void {
  const { message } = screen;
  if (args.length > 0) screen.message = args.filter(Boolean).join('\n');
  screen.draw();
  screen.message = message;
}

const unsupported = (what: string): Operation => ({
  least: 0,
  most: Infinity,
  run: (io, args) => (args.length === 0 ? 0 : io.fail(`not supported: zshkit has no ${what}`)),
});

const OPERATIONS: Readonly<Record<string, Operation>> = {
  l: { least: 0, most: Infinity, run: list },
  D: { least: 1, most: Infinity, run: remove },
  A: { least: 2, most: 2, run: link },
  N: {
    least: 1,
    most: 2,
    run: (io, [name = '', body = name]) => define(io, name, { kind: 'user', function: body }),
  },
  C: { least: 3, most: 3, run: defineCompletion },
  R: { least: 0, most: Infinity, run: inWidget(refresh, '') },
  M: { least: 1, most: 1, run: inWidget(({ screen }, [text = '']) => (screen.message = text)) },
  U: {
    least: 1,
    most: 1,
    run: inWidget(({ keyboard }, [text = '']) => (keyboard.queued = keysOf(text) + keyboard.queued)),
  },
  K: {
    least: 1,
    most: 1,
    run: inWidget(
      (editor, [name = '']) => findKeymap(editor.zsh, name) !== undefined && editor.selectKeymap(name),
    ),
  },
  I: { least: 0, most: 0, run: inWidget(({ screen }) => screen.leave(), '') },
  // The flags only tell the next widget how to join kills and yanks.
  f: { least: 1, most: Infinity, run: inWidget(() => true, 'can only set flags from a widget') },
  F: unsupported('handlers for descriptors'),
  T: unsupported('transformations of terminal codes'),
};

/** Reads `-n num`, `-N`, `-K keymap`, `-w` and `-f nolast` off the front of `args`. */
function applyCallOptions(io: BuiltinIO, editor: Editor, name: string, args: string[]): number {
  while (args[0]?.startsWith('-')) {
    const [word = ''] = args.splice(0, 1);
    if (word === '-' || word === '--') break;
    const [, flags = '', letter, attached] = /^-([Nw]*)(.?)(.*)$/s.exec(word) ?? [];
    const value = letter && (attached || args.shift());
    if (flags.includes('N')) editor.numeric = undefined;
    if (flags.includes('w')) editor.widget = name;
    if (letter && !'nKf'.includes(letter)) return io.fail(`unknown option: ${word}`);
    if (value === undefined)
      return io.fail(`${letter === 'n' ? 'number' : 'keymap'} expected after -${letter ?? ''}`);
    if (letter === 'n') editor.numeric = parseInt(value, 10) || 0;
    if (letter === 'K') editor.keymapName = value;
  }
  return 0;
}

function call(io: BuiltinIO, [name, ...args]: string[]): number {
  const editor = activeEditor(io.zsh);
  if (name === undefined) return editor ? 0 : 1;
  if (!editor) return io.fail('widgets can only be called when ZLE is active');
  const { numeric, widget, keymapName } = editor;
  const problem = applyCallOptions(io, editor, name, args);
  const borrowsKeymap = editor.keymapName !== keymapName;
  try {
    return problem || editor.call(name, args);
  } finally {
    Object.assign(editor, { numeric, widget }, borrowsKeymap && { keymapName });
  }
}

function run(io: BuiltinIO, args: string[]): number {
  const [chosen, rival] = Object.entries(OPERATIONS).filter(([letter]) => io.options.has(letter));
  if (rival) return io.fail('incompatible operation selection options');
  if (!chosen) return call(io, args);
  const [letter, operation] = chosen;
  if (args.length < operation.least) return io.fail(`not enough arguments for -${letter}`);
  return args.length > operation.most
    ? io.fail(`too many arguments for -${letter}`)
    : operation.run(io, args);
}

export const zle: Builtin = { options: 'aAcCDfFgGIKlLmMNrRTUw', run };
