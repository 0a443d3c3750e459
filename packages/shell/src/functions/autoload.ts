import { absolutePath, constantText, getTiedArray, isZshError, quote } from '@zshkit/core/internal';
import type { List } from '@zshkit/syntax';
import { inContext, parseCode } from '../compile/code';
import { decodeScript } from '../compile/decode';
import { finishReturn } from '../compile/exit';
import { errnoText, fileStatus, readWholeFile } from '../io';
import { Jump, type Shell } from '../shell';
import { compileBody } from './call';
import { bodyOf, type FunctionBody, type ShellFunction } from './definition';

interface FunctionFile {
  readonly path: string;
  readonly list: List;
}

export function isFunctionFile(shell: Shell, path: string): boolean {
  const { runtime } = shell;
  if (fileStatus(shell, path, true)?.kind !== 'file') return false;
  return runtime.host.files?.access(absolutePath(runtime, path), 'read') === true;
}

/** The directory that holds the file of an undefined function. */
export function findDirectory(shell: Shell, { name, autoload }: ShellFunction): string | undefined {
  const own = autoload?.directory === undefined ? [] : [autoload.directory];
  const fpath = own.length === 0 || autoload?.fallback ? getTiedArray(shell.runtime, 'FPATH') : [];
  return [...own, ...fpath].find((directory) => isFunctionFile(shell, `${directory || '.'}/${name}`));
}

export const notFoundMessage = (name: string): string => `${name}: function definition file not found`;

/** Says why, where it cannot. */
function readFunctionFile(shell: Shell, definition: ShellFunction): FunctionFile | undefined {
  const { name, unaliased } = definition;
  const directory = findDirectory(shell, definition);
  if (directory === undefined) {
    shell.runtime.warn(notFoundMessage(name));
    return undefined;
  }
  const path = absolutePath(
    shell.runtime,
    directory === '' || directory === '.' ? name : `${directory}/${name}`,
  );
  const { codeName } = shell;
  shell.codeName = name;
  try {
    return { path, list: parseCode(shell, decodeScript(readWholeFile(shell, path)), 1, !unaliased) };
  } catch (error) {
    if (!isZshError(error)) shell.runtime.warn(`${errnoText(error)}: ${path}`);
    else if (error.code === 'limit') throw error;
    return undefined;
  } finally {
    shell.codeName = codeName;
  }
}

const wholeFile = (list: List): FunctionBody => ({ list, redirections: [], firstLine: 0, step: undefined });

/** A file that holds nothing but the function's own definition stands for that definition's body. */
function zshStyleBody(name: string, list: List): FunctionBody {
  const commands = list.sublists.flatMap(({ pipelines }) =>
    pipelines.flatMap((pipeline) => pipeline.commands),
  );
  const [only] = commands;
  if (commands.length !== 1 || only?.type !== 'FunctionDefinition') return wholeFile(list);
  const [word, ...others] = only.names;
  return word && others.length === 0 && (constantText(word.parts) ?? word.raw) === name
    ? bodyOf(only)
    : wholeFile(list);
}

function isKshStyle(shell: Shell, { autoload }: ShellFunction): boolean {
  return autoload?.style ? autoload.style === 'ksh' : shell.runtime.options.kshAutoload;
}

function install(shell: Shell, definition: ShellFunction, body: FunctionBody, file: string): ShellFunction {
  const loaded = { ...definition, body, file, line: 0 };
  // An EXIT trap's function is out of the table by the time that it runs.
  if (shell.functions.has(definition.name)) shell.functions.set(definition.name, loaded);
  return loaded;
}

/** Loads a function without running it, as `autoload +X` does. */
export function loadFunction(shell: Shell, definition: ShellFunction): ShellFunction | undefined {
  const { name } = definition;
  const file = readFunctionFile(shell, definition);
  if (!file) return undefined;
  if (!isKshStyle(shell, definition))
    return install(shell, definition, zshStyleBody(name, file.list), file.path);
  const call = parseCode(shell, `${quote(shell.runtime, name, 'output')} "$@"`, 1, false);
  const list = { ...file.list, sublists: [...file.list.sublists, ...call.sublists] };
  return install(shell, definition, wholeFile(list), file.path);
}

function runAsFile(shell: Shell, definition: ShellFunction, context: string): number {
  const { scriptFile, codeName, frame } = shell;
  const { body, file = scriptFile, line } = definition;
  if (!body) return 1;
  shell.scriptFile = file;
  shell.codeName = frame?.name;
  shell.running = definition;
  if (frame) shell.frame = { ...frame, file, fileLine: line };
  try {
    return inContext(shell, context, body.step ?? compileBody(shell, body));
  } finally {
    shell.scriptFile = scriptFile;
    shell.codeName = codeName;
  }
}

/** The file is run, and is meant to define the function, which is then run in turn. */
function runKshStyle(shell: Shell, definition: ShellFunction, { list, path }: FunctionFile): number {
  const status = runAsFile(
    shell,
    { ...definition, body: wholeFile(list), file: path, line: 0 },
    'evalautofunc',
  );
  finishReturn(shell, status);
  if (shell.jump !== Jump.none) return status;
  const defined = shell.functions.get(definition.name);
  if (defined?.body) return runAsFile(shell, defined, 'loadautofunc');
  shell.runtime.warn(`${definition.name}: function not defined by file`);
  return 1;
}

/** The first call of an autoloaded function, whose frame is in place. */
export function runUndefined(shell: Shell, definition: ShellFunction): number {
  const file = readFunctionFile(shell, definition);
  if (!file) return 1;
  if (isKshStyle(shell, definition)) return runKshStyle(shell, definition, file);
  const loaded = install(shell, definition, zshStyleBody(definition.name, file.list), file.path);
  return runAsFile(shell, loaded, 'loadautofunc');
}
