import { abbreviateDirectory, getTiedArray, getScalar, visible } from '@zshkit/core/internal';
import { type CivilTime, now, strftime, toCivil, zoneOf } from '@zshkit/time';
import { historyNumber as latestEvent } from '../console/providers';
import { currentPosition, framesOf } from '../functions/frames';
import { visibleJobs } from '../process/jobs';
import type { Shell } from '../shell';

/** The text of an escape that shows something of the shell. `count` is its number, or 0. */
type Fact = (shell: Shell, count: number) => string | number;

/** A test in `%(x.true.false)`. */
type Test = (shell: Shell, count: number) => boolean;

const scalar = ({ runtime }: Shell, name: string): string => getScalar(runtime, name) ?? '';
const psvar = ({ runtime }: Shell): readonly string[] => getTiedArray(runtime, 'PSVAR');
const directory = ({ runtime }: Shell): string => runtime.directory;
const shortDirectory = ({ runtime }: Shell): string => abbreviateDirectory(runtime, runtime.directory);
const isPrivileged = ({ runtime }: Shell): boolean => runtime.host.users?.euid === 0;
const jobCount = (shell: Shell): number => visibleJobs(shell).length;
const clock = ({ runtime }: Shell): CivilTime => toCivil(now().seconds, zoneOf(runtime.zsh));

export const historyNumber = ({ runtime }: Shell): number => latestEvent(runtime);

export const formatNow = ({ runtime }: Shell, format: string): string =>
  strftime(format, now(), zoneOf(runtime.zsh));

/** The last `count` parts, or the first if it is negative. A leading separator stays with the first part. */
function components(text: string, separator: string, count: number): string {
  if (count === 0) return text;
  const [first = '', ...rest] = text.slice(1).split(separator);
  const parts = [text.charAt(0) + first, ...rest];
  return (count > 0 ? parts.slice(-count) : parts.slice(0, -count)).join(separator);
}

const path =
  (source: (shell: Shell) => string, usual = 0): Fact =>
  (shell, count) =>
    visible(shell.runtime, components(source(shell), '/', count || usual));

const time =
  (format: string): Fact =>
  (shell) =>
    formatNow(shell, format);

const terminalLine =
  (prefix: RegExp): Fact =>
  (shell) =>
    scalar(shell, 'TTY').replace(prefix, '') || '()';

const constructs = ({ constructs: all }: Shell, count: number): readonly string[] =>
  count < 0 ? all.slice(0, -count) : all.slice(-count);

export const facts: Readonly<Partial<Record<string, Fact>>> = {
  '%': () => '%',
  ')': () => ')',
  l: terminalLine(/^\/dev\/(?:tty)?/),
  y: terminalLine(/^\/dev\//),
  M: (shell) => visible(shell.runtime, scalar(shell, 'HOST')),
  m: (shell, count) => visible(shell.runtime, components(scalar(shell, 'HOST'), '.', -(count || 1))),
  n: (shell) => visible(shell.runtime, scalar(shell, 'USERNAME')),
  '#': (shell) => (isPrivileged(shell) ? '#' : '%'),
  '?': ({ runtime }) => runtime.status,
  _: (shell, count) => constructs(shell, count).join(' '),
  '^': (shell, count) => constructs(shell, count).toReversed().join(' '),
  d: path(directory),
  '/': path(directory),
  '~': path(shortDirectory),
  c: path(shortDirectory, 1),
  '.': path(shortDirectory, 1),
  C: path(directory, 1),
  e: (shell) => framesOf(shell).length,
  h: historyNumber,
  '!': historyNumber,
  i: ({ runtime }) => runtime.line,
  I: (shell) => currentPosition(shell).line,
  j: jobCount,
  L: (shell) => scalar(shell, 'SHLVL') || 0,
  N: path((shell) => shell.scriptName),
  x: path((shell) => currentPosition(shell).file),
  D: time('%y-%m-%d'),
  T: time('%K:%M'),
  t: time('%l:%M%p'),
  '@': time('%l:%M%p'),
  '*': time('%K:%M:%S'),
  w: time('%a %f'),
  W: time('%m/%d/%y'),
  v: (shell, count) => visible(shell.runtime, psvar(shell).at(count > 0 ? count - 1 : count) ?? ''),
};

const depthOf = (text: string): number => text.split('/').filter((part) => part !== '').length;
const isDeep: Test = (shell, count) => depthOf(directory(shell)) >= count;
const isDeepAbbreviated: Test = (shell, count) => depthOf(shortDirectory(shell)) >= count;

export const tests: Readonly<Partial<Record<string, Test>>> = {
  '!': isPrivileged,
  '#': ({ runtime }, count) => runtime.host.users?.euid === count,
  g: ({ runtime }, count) => runtime.host.users?.egid === count,
  '?': ({ runtime }, count) => runtime.status === count,
  _: (shell, count) => shell.constructs.length >= count,
  C: isDeep,
  '/': isDeep,
  c: isDeepAbbreviated,
  '.': isDeepAbbreviated,
  '~': isDeepAbbreviated,
  D: (shell, count) => clock(shell).month === count,
  d: (shell, count) => clock(shell).day === count,
  T: (shell, count) => clock(shell).hour === count,
  t: (shell, count) => clock(shell).minute === count,
  w: (shell, count) => clock(shell).weekday === count,
  e: (shell, count) => framesOf(shell).length >= count,
  j: (shell, count) => jobCount(shell) >= count,
  L: (shell, count) => Number(scalar(shell, 'SHLVL')) >= count,
  S: (shell, count) => Number(scalar(shell, 'SECONDS')) >= count,
  v: (shell, count) => psvar(shell).length >= count,
  V: (shell, count) => Boolean(psvar(shell)[Math.max(count, 1) - 1]),
};
