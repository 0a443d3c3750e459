import type { Zsh } from '@zshkit/core';
import {
  changeOption,
  isAutoloaded,
  describeType,
  directoryStack,
  disabledPatterns,
  findOption,
  inZshOrder,
  namedDirectories,
  OPTION_ALIASES,
  optionNames,
  PATTERN_OPERATORS,
  registryOf,
  type Runtime,
  type Table,
  visibleBindings,
} from '@zshkit/core/internal';
import { reservedWords } from './compile/parse-options';
import { callPosition, framesOf } from './functions/frames';
import { functionBodyText } from './functions/listing';
import { defineFunctionFromText, removeFunction } from './functions/table';
import { commandTable, fillCommandTable, findCommand } from './process';
import { hasEnded, jobText, visibleJobs } from './process/jobs';
import { type Alias, type Shell, shellOf } from './shell';
import type { CallInfo, JobInfo, ShellTable, ShellTables, WritableTable } from './table-types';

function viewOf<V>(table: () => Table<V>, buckets: number): WritableTable<V> {
  return {
    keys: () => inZshOrder(table().keys(), buckets),
    get: (name) => table().get(name),
    set: (name, value) => table().set(name, value),
    delete: (name) => void table().delete(name),
  };
}

function functionsOf(shell: Shell): ShellTables['functions'] {
  return {
    keys: () => inZshOrder(shell.functions.keys(), 7),
    get(name) {
      const found = shell.functions.get(name);
      if (!found) return undefined;
      const { body, autoload, file = '', disabled = false } = found;
      const resolved = autoload?.directory === undefined ? '' : `${autoload.directory}/${name}`;
      return { disabled, file: body ? file : resolved, body: () => functionBodyText(shell, found) };
    },
    set: (name, { body, disabled }) => defineFunctionFromText(shell, name, body, disabled),
    delete: (name) => void removeFunction(shell, name),
  };
}

function builtinsOf({ runtime, disabledBuiltins }: Shell): ShellTables['builtins'] {
  const { builtins } = runtime.features;
  return {
    keys: () => inZshOrder(builtins.keys().sort(), 85),
    get(name) {
      const builtin = builtins.get(name);
      return builtin && { disabled: disabledBuiltins.has(name), loaded: builtin.autoloadFrom === undefined };
    },
  };
}

function switchable(
  names: () => string[],
  isDisabled: (name: string) => boolean,
): ShellTables['reservedWords'] {
  return {
    keys: names,
    get: (name) => (names().includes(name) ? { disabled: isDisabled(name) } : undefined),
  };
}

const punctuationFirst = (one: string, other: string): number =>
  Number(/^\w/.test(one)) - Number(/^\w/.test(other)) || (one < other ? -1 : 1);

function commandsOf(shell: Shell): WritableTable<string> {
  const { runtime } = shell;
  const hashed = viewOf(() => commandTable(runtime), 201);
  const search = (name: string): string | undefined =>
    name.includes('/') ? undefined : findCommand(shell, name);
  return {
    ...hashed,
    keys() {
      if (runtime.options.hashListAll) fillCommandTable(runtime);
      return hashed.keys();
    },
    get: (name) => hashed.get(name) ?? search(name),
  };
}

function optionsOf(runtime: Runtime): ShellTables['options'] {
  const names = (): string[] => optionNames().map((name) => name.toLowerCase());
  return {
    keys: () => inZshOrder([...names().sort(), ...Object.keys(OPTION_ALIASES)], 101),
    get(name) {
      const setting = findOption(name);
      return setting && runtime.options[setting.name] === setting.value;
    },
    set(name, on) {
      const setting = findOption(name);
      return setting !== undefined && changeOption(runtime, setting.name, setting.value === on);
    },
  };
}

function parametersOf(runtime: Runtime): ShellTable<string> {
  const names = (): string[] => [
    ...new Set([
      ...visibleBindings(runtime).map(({ name }) => name),
      ...runtime.features.params.keys().filter((name) => isAutoloaded(runtime, name)),
    ]),
  ];
  return {
    keys: () => inZshOrder(names(), 151),
    get(name) {
      const { binding } = runtime.params.slot(name);
      if (!binding && isAutoloaded(runtime, name)) return 'undefined';
      const own = describeType(runtime, name, true);
      const referent = binding?.referent && describeType(runtime, name, false);
      return own !== undefined && referent !== undefined ? `${own}-${referent}` : own;
    },
  };
}

function modulesOf(runtime: Runtime): ShellTable<string> {
  const { loaded, aliases, autoloads } = registryOf(runtime);
  const autoloaded = (): string[] => autoloads.entries().map(([, { module }]) => module);
  return {
    keys: () => [...new Set([...loaded.keys(), ...aliases.keys(), ...autoloaded()])],
    get(name) {
      const target = aliases.get(name);
      if (target !== undefined) return `alias:${target}`;
      return loaded.has(name) ? 'loaded' : autoloaded().includes(name) ? 'autoloaded' : undefined;
    },
  };
}

function callsOf(shell: Shell): CallInfo[] {
  return framesOf(shell).map((frame) => ({
    name: frame.name,
    definedAt: { file: frame.file, line: frame.fileLine },
    calledAt: callPosition(frame),
    caller: { name: frame.caller, line: frame.callerLine },
  }));
}

function jobsOf(shell: Shell): JobInfo[] {
  return visibleJobs(shell).map((job) => ({
    number: job.number,
    text: jobText(job),
    directory: job.directory,
    state: hasEnded(shell, job) ? 'done' : job.stoppedBy === undefined ? 'running' : 'suspended',
    pids: job.tasks.map((task) => task.pid ?? job.pid),
  }));
}

function makeTables(runtime: Runtime): ShellTables {
  const shell = shellOf(runtime);
  const stack = directoryStack(runtime);
  return {
    functions: functionsOf(shell),
    builtins: builtinsOf(shell),
    reservedWords: switchable(
      () => inZshOrder(reservedWords(shell).sort(punctuationFirst), 23),
      (name) => shell.disabledReservedWords.has(name),
    ),
    patternOperators: switchable(
      // zsh lists this one a second time, with a backslash.
      () => PATTERN_OPERATORS.replace('!(', '!( \\!(').split(' '),
      (name) => disabledPatterns(runtime).value.includes(name),
    ),
    aliases: viewOf<Alias>(() => shell.aliases, 23),
    suffixAliases: viewOf<Alias>(() => shell.suffixAliases, 11),
    commands: commandsOf(shell),
    namedDirectories: viewOf(() => namedDirectories(runtime), 201),
    options: optionsOf(runtime),
    parameters: parametersOf(runtime),
    modules: modulesOf(runtime),
    directoryStack: {
      get: () => stack.value,
      set: (directories) => void (stack.value = [...directories]),
    },
    calls: () => callsOf(shell),
    jobs: () => jobsOf(shell),
  };
}

/** A live view of a shell's tables, for modules that show them. */
export function tablesOf(zsh: Zsh): ShellTables {
  return shellOf(zsh).runtime.state(makeTables);
}
