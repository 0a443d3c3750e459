import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Commands, FileSystem, Host, Processes } from '@zshkit/core';
import { nodeCommands } from './commands';
import { confined, readOnly } from './confinement';
import { orNothing } from './errors';
import { realFiles } from './files';
import { once, requireLate } from './lazy';
import { moduleFinder, type ModuleSources } from './modules';
import { native } from './native';
import { processTerminal } from './own-terminal';
import { nodeProcesses } from './processes';
import { processSignals, restoreDefault } from './signals';
import { inheritedStreams } from './streams';
import { nodeSystem, nodeUsers, processDirectory, processEnvironment } from './system';
import { processUmask } from './umask';

/** An external command that is about to start. */
export interface CommandDetails {
  /** The file that would run. */
  readonly path: string;
  readonly directory: string;
  readonly environment: ReadonlyMap<string, string>;
}

/** Each grant stands alone, and none is given by default. */
export interface NodeGrants {
  /** The folder whose files a script may read. Neither `..` nor a symbolic link leads out of it. */
  readonly root?: string;
  /** Whether it may also create and change them. */
  readonly writable?: boolean;
  /** The working directory to start in; by default the root, or else the process's. */
  readonly directory?: string;
  /** External commands: all, or those that the function allows. One that runs is bound by no other grant. */
  readonly commands?: boolean | ((argv: readonly string[], details: CommandDetails) => boolean);
  /** The process's environment, or the one given. */
  readonly environment?: boolean | Readonly<Record<string, string | undefined>>;
  /** The only builtins that a script may call. */
  readonly builtins?: readonly string[];
  /** Whether `zmodload` may load JavaScript from packages and `$module_path`. */
  readonly modules?: boolean | ModuleSources;
  /** Process ids, the host's name, CPU times, and the names and homes of users. */
  readonly system?: boolean;
  /**
   * The arguments that make Node run a program which calls `resumeShell`, for shell code that has to run beside the
   * shell. This package has such a program, which a bundler leaves behind.
   */
  readonly resume?: readonly string[];
}

export type ProcessOptions = Pick<NodeGrants, 'modules' | 'resume'>;

const GRANT_TYPES = new Map<string, readonly string[]>([
  ['root', ['string']],
  ['writable', ['boolean']],
  ['directory', ['string']],
  ['commands', ['boolean', 'function']],
  ['environment', ['boolean', 'object']],
  ['builtins', ['array']],
  ['modules', ['boolean', 'object']],
  ['system', ['boolean']],
  ['resume', ['array']],
]);

/** `commands: ['ls']` or a misspelt `builtins` would grant far more than was meant. */
function checkGrants(grants: unknown): void {
  if (typeof grants !== 'object' || grants === null) throw new TypeError('the grants must be an object');
  for (const [name, value] of Object.entries(grants)) {
    const types = GRANT_TYPES.get(name);
    if (!types) throw new TypeError(`no such grant: ${name}`);
    const type = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
    if (value !== undefined && !types.includes(type))
      throw new TypeError(`the grant ${name} must be of type ${types.join(' or ')}, not ${type}`);
  }
}

function filesFor(root: string, writable: boolean | undefined): FileSystem {
  const files = confined(realFiles, root);
  return writable ? files : readOnly(files);
}

function commandsFor({ commands }: NodeGrants): Commands | undefined {
  if (typeof commands !== 'function') return commands ? nodeCommands : undefined;
  // Only `true` allows, so the promise of an asynchronous function does not.
  const permits: Commands['permits'] = ({ argv, path, directory, environment }) =>
    (commands([...argv], { path, directory, environment }) as unknown) === true;
  return { ...nodeCommands, permits };
}

function environmentFor({ environment }: NodeGrants): Map<string, string> | undefined {
  if (typeof environment !== 'object') return environment ? processEnvironment() : undefined;
  return new Map(
    Object.entries(environment).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}

const finderFor = ({ modules }: NodeGrants): Host['modules'] =>
  modules ? moduleFinder(modules === true ? {} : modules) : undefined;

/** The copy asks the original whether it may run each command, so it needs no function of its own. */
function resumeArguments({ root, writable, builtins, modules, system }: NodeGrants): string[] | undefined {
  const script = orNothing(() => fileURLToPath(new URL('resume.js', import.meta.url)));
  if (script === undefined || !existsSync(script)) return undefined;
  const shell = orNothing(() => requireLate().resolve('@zshkit/shell/internal'));
  const beside = (typeof modules === 'object' ? modules.beside : undefined) ?? process.argv[1];
  const grants: NodeGrants = {
    root,
    writable,
    commands: true,
    builtins,
    modules: modules ? { beside } : false,
    system,
  };
  return shell === undefined ? undefined : [script, shell, JSON.stringify(grants)];
}

function lazyProcesses(
  owned: boolean,
  resume: () => readonly string[] | undefined,
): () => Processes | undefined {
  return once(() => {
    const c = native();
    return c && nodeProcesses(c, { owned, resume: resume() });
  });
}

/** A host on this machine that has only what `grants` names. It leaves the process's own state alone. */
export function nodeHost(grants: NodeGrants = {}): Host {
  checkGrants(grants);
  const root = grants.root === undefined ? undefined : resolve(grants.root);
  const commands = commandsFor(grants);

  const processes = lazyProcesses(false, () => grants.resume ?? resumeArguments({ ...grants, root }));
  const directory = root === undefined || root === '/' ? (root ?? commands) && processDirectory() : root;
  return {
    directory: grants.directory === undefined ? directory : resolve(root ?? '', grants.directory),
    umask: processUmask(),
    environment: environmentFor(grants),
    files: root === undefined ? undefined : filesFor(root, grants.writable),
    commands,
    get processes() {
      return commands && processes();
    },
    system: grants.system ? nodeSystem(false) : undefined,
    users: grants.system ? nodeUsers() : undefined,
    modules: finderFor(grants),
    builtins: grants.builtins && new Set(grants.builtins),
  };
}

/** A host for a process that is nothing but a shell: it has every grant, and the descriptors and signals too. */
export function processHost(options: ProcessOptions = {}): Host {
  const streams = inheritedStreams();
  const processes = lazyProcesses(true, () => options.resume);
  // Node would open its debugger.
  restoreDefault('USR1');
  return {
    directory: processDirectory(),
    umask: processUmask(),
    environment: processEnvironment(),
    streams,
    files: realFiles,
    commands: nodeCommands,
    get processes() {
      return processes();
    },
    signals: processSignals,
    terminal: processTerminal,
    system: nodeSystem(true),
    users: nodeUsers(),
    modules: finderFor(options),
  };
}
