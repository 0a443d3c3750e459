import {
  type Assigned,
  Attribute,
  compileAssign,
  compilePieces,
  compileScalar,
  compileWord,
  compileWords,
  expandFilename,
  generateFilenames,
  has,
  type KeyedValue,
  type List,
  locate,
  peerOf,
  preserve,
  quote,
  reset,
  type Runtime,
  scalarWord,
  type SingleWord,
  type Slot,
  textOf,
  unsetNamed,
  lazy,
} from '@zshkit/core/internal';
import { type ArrayValue, type Assignment, type KeyedElement, walk, type Word } from '@zshkit/syntax';
import type { Shell, Step } from '../shell';
import type { CommandKind } from './surroundings';
import { tracePrefix, traceText } from './trace';

type Items = (string | KeyedValue)[];

function compileKeyed(runtime: Runtime, node: KeyedElement): (items: Items) => void {
  const key = compileScalar(runtime, node.key.parts, 'none');
  const value = compileScalar(runtime, node.value.parts, 'leading');
  return (items) => items.push({ key: key(), value: value(), append: node.append });
}

function compileList(runtime: Runtime, { elements }: ArrayValue): () => List {
  if (elements.every((element) => element.type === 'Word'))
    return compileWords(runtime, elements, { elements: true });
  const steps = elements.map((element) =>
    element.type === 'Word'
      ? (compileWord(runtime, element, { elements: true }) as (items: Items) => void)
      : compileKeyed(runtime, element),
  );
  return () => {
    const items: Items = [];
    for (const step of steps) step(items);
    return { items };
  };
}

/** What stands after the `=`. */
export function compileValue(runtime: Runtime, { value }: Assignment): () => Assigned {
  return value.type === 'ArrayValue'
    ? compileList(runtime, value)
    : compileScalar(runtime, value.parts, 'assignment');
}

/** Under GLOB_ASSIGN, a pattern makes the parameter anew: a scalar for one file, an array for more. */
function compileGlobbed(runtime: Runtime, node: Assignment, word: Word): () => Assigned {
  const pieces = compilePieces(runtime, word.parts);
  return () => {
    const field = expandFilename(runtime, pieces(), 'assignment');
    const text = textOf(field);
    if (!runtime.options.glob) return text;
    const names: string[] = [];
    generateFilenames(runtime, field, names);
    if (names.length === 1 && names[0] === text) return text;
    if (!node.subscript && !node.append) unsetNamed(runtime, node.name.raw);
    return names.length > 1 ? names : (names[0] ?? '');
  };
}

/** A value as a trace shows it. zsh marks keyed elements with a byte of its own, which shows there. */
export function traceValue(runtime: Runtime, value: Assigned): string {
  if (typeof value === 'string') return quote(runtime, value, 'output');
  const words = (Array.isArray(value) ? value : value.items).flatMap((item) =>
    typeof item === 'string' ? item : [item.append ? '\udca2+' : '\udca2', item.key, item.value],
  );
  return `( ${words.map((word) => `${quote(runtime, word, 'output')} `).join('')})`;
}

function forks(word: Word): boolean {
  let found = false;
  walk(word, (node) => {
    if (node.type !== 'CommandSubstitution' || node.source.startsWith('<')) return;
    found ||= node.form === 'parentheses' || node.form === 'backquotes';
  });
  return found;
}

class CompiledAssignment {
  readonly slot: Slot;
  readonly assign: (value: Assigned) => void;
  private readonly word: SingleWord | undefined;
  private readonly list: (() => List) | undefined;
  private readonly glob: (() => () => Assigned) | undefined;

  constructor(
    private readonly runtime: Runtime,
    readonly node: Assignment,
    warn = true,
  ) {
    const { value } = node;
    this.slot = runtime.params.slot(node.name.raw);
    this.assign = compileAssign(runtime, node.name.raw, node.subscript, node.append, warn);
    this.word = value.type === 'Word' ? scalarWord(runtime, value.parts, 'assignment') : undefined;
    this.list = value.type === 'Word' ? undefined : compileList(runtime, value);
    this.glob = value.type === 'Word' ? lazy(() => compileGlobbed(runtime, node, value)) : undefined;
  }

  value(): Assigned {
    if (this.runtime.options.globAssign && this.glob) return this.glob()();
    return this.word?.expand() ?? this.list?.() ?? '';
  }

  /** Adds itself to `trace`, where there is one. `prepare` runs between expanding the value and assigning it. */
  run(
    shell: Shell,
    trace: string | undefined,
    prepare?: (runtime: Runtime, self: this) => void,
  ): string | undefined {
    const line = trace === undefined ? undefined : this.startTrace(shell, trace);
    const value = this.value();
    const whole = line === undefined ? undefined : `${line}${traceValue(this.runtime, value)} `;
    prepare?.(this.runtime, this);
    this.assign(value);
    return whole;
  }

  private startTrace(shell: Shell, before: string): string {
    const { name, subscript, append, value } = this.node;
    const line = `${before}${name.raw}${subscript ? `[${subscript.raw}]` : ''}${append ? '+=' : '='}`;
    // In zsh, the process of a command substitution inherits the unfinished line and writes it too.
    if (value.type === 'Word' && forks(value)) traceText(shell, line);
    return line;
  }
}

/** Assignments with no command. One that fails without an error counts in `params.refusals`. */
export class Assignments {
  private readonly assignments: readonly CompiledAssignment[];

  constructor(
    private readonly shell: Shell,
    nodes: readonly Assignment[],
  ) {
    this.assignments = nodes.map((node) => new CompiledAssignment(shell.runtime, node));
  }

  run(): void {
    const { assignments } = this;
    if (this.shell.runtime.options.xtrace) this.runTraced();
    else
      for (let at = 0; at < assignments.length; at++) {
        const each = assignments[at];
        each?.assign(each.value());
      }
  }

  private runTraced(): void {
    const { shell, assignments } = this;
    if (assignments.length === 0) return;
    const line = assignments.reduce((before, each) => each.run(shell, before) ?? '', tracePrefix(shell));
    traceText(shell, `${line}\n`);
  }
}

/** Notes how to undo an assignment that is about to be made. */
function preserveFor(runtime: Runtime, { node, slot }: CompiledAssignment): () => void {
  const place = locate(runtime, slot);
  const isPartial = node.append || node.subscript !== undefined || place.subscripts.length > 0;
  return preserve(runtime, place.slot, place.binding, isPartial || runtime.options.kshArrays);
}

/** Under KSH_ARRAYS a word would set element 0, and leave an external command with nothing. */
function dropArray(runtime: Runtime, { node, slot }: CompiledAssignment): void {
  const { binding, subscripts } = locate(runtime, slot);
  if (node.append || node.subscript || subscripts.length > 0 || binding?.type !== 'array') return;
  if (!binding.special && !has(binding, Attribute.tied | Attribute.readonly))
    reset(runtime, binding, 'scalar');
}

/** Exports what was assigned; for a tied array, that is its scalar. */
function exportAssigned(runtime: Runtime, { slot }: CompiledAssignment, restores: (() => void)[]): void {
  const { params } = runtime;
  const { binding } = locate(runtime, slot);
  const exported = binding?.type === 'array' ? peerOf(runtime, binding) : binding;
  if (!exported || exported.type === 'association') return;
  if (exported !== binding) restores.push(preserve(runtime, params.slot(exported.name), exported, false));
  params.setAttributes(exported, exported.attributes | Attribute.export);
}

/**
 * Assignments in front of a command. A function or an external command has them exported. They last only as long
 * as it runs, but for a special builtin or a function under POSIX_BUILTINS.
 */
export function compilePrefixAssignments(
  shell: Shell,
  nodes: readonly Assignment[],
): (body: Step, kind: CommandKind) => number {
  const { runtime } = shell;
  const assignments = nodes.map((node) => new CompiledAssignment(runtime, node, false));
  // The values that are put aside still count as stored.
  const { held } = runtime.budget.storage;
  const assignAll = (kind: CommandKind, restores: (() => void)[]): void => {
    const { xtrace, kshArrays, posixBuiltins } = runtime.options;
    const stays = kind === 'special' || (kind === 'function' && posixBuiltins);
    let line = xtrace ? tracePrefix(shell) : undefined;
    for (const each of assignments) {
      if (!stays) restores.push(preserveFor(runtime, each));
      held.push(each.slot.binding?.value);
      line = each.run(shell, line, kshArrays && kind === 'external' ? dropArray : undefined);
      if (kind === 'function' || kind === 'external') exportAssigned(runtime, each, stays ? [] : restores);
    }
    if (kind === 'external') shell.pendingTrace = line;
    else if (line !== undefined) traceText(shell, line);
  };
  return (body, kind) => {
    const restores: (() => void)[] = [];
    const { length } = held;
    try {
      assignAll(kind, restores);
      return body();
    } finally {
      while (held.length > length) held.pop();
      while (restores.length > 0) restores.pop()?.();
    }
  };
}
