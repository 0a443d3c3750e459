// The promise of analyze: each command that a run asks the host for was named, or some command was marked unknown.
import { memoryHost } from '@zshkit/host-memory';
import { analyze } from '@zshkit/inspect';
import ksh93 from '@zshkit/ksh93';
import mathfunc from '@zshkit/mathfunc';
import paramPrivate from '@zshkit/param-private';
import parameter from '@zshkit/parameter';
import { createShell } from '@zshkit/shell';
import zutil from '@zshkit/zutil';
import fc from 'fast-check';
import { HOSTILE, ROUTES, script } from './scripts';

const modules = [ksh93, mathfunc, paramPrivate, parameter, zutil];
const PROGRAMS = ['hidden', 'one', 'two', 'cat', 'more', 'man', 'echo', 'f'];

/** The programs that the script starts while every variable of its environment holds `value`. */
function started(source, value) {
  const names = new Set();
  const host = memoryHost({
    directory: '/project',
    files: { file: `${value}\n`, lib: 'hidden\n', [value.replaceAll('/', '')]: '', '/tmp/': {} },
    environment: {
      PATH: '/bin',
      ...Object.fromEntries(['x', 'y', 'i', 'n', 'h', 'eq'].map((name) => [name, value])),
    },
    commands: Object.fromEntries(
      PROGRAMS.map((name) => [name, ({ write }) => (names.add(name), write(value))]),
    ),
  });
  const shell = createShell({
    host,
    modules,
    limits: { timeMs: 100, outputBytes: 10_000 },
  });
  try {
    shell.run(source, { args: [value, value], stdin: `${value}\n` });
  } catch (error) {
    if (error.code !== 'limit') throw error;
  }
  return [...names];
}

const isOpen = ({ commands }) => commands.some(({ kind }) => kind === 'unknown');

function unforeseen(analysis, names) {
  const named = analysis.commands
    .filter(({ kind }) => kind === 'external')
    .map(({ name }) => name.replace('/bin/', ''));
  return isOpen(analysis) ? [] : names.filter((name) => !named.includes(name));
}

test.each(ROUTES)('%s runs a command that is not written as one, and the analysis says so', (source) => {
  const names = HOSTILE.flatMap((value) => started(source, value));
  expect(names).toContain('hidden');
  expect(unforeseen(analyze(source), names)).toEqual([]);
});

test('random scripts start no command that the analysis missed', () => {
  const numRuns = Number(process.env.RUNS ?? 1000);
  let closed = 0;
  const holds = (source) => {
    const analysis = analyze(source);
    if (isOpen(analysis)) return;
    closed++;
    for (const value of HOSTILE)
      expect({ value, missed: unforeseen(analysis, started(source, value)) }).toEqual({ value, missed: [] });
  };
  fc.assert(fc.property(script, holds), { numRuns });
  // To call everything unknown would be sound too.
  expect(closed).toBeGreaterThan(numRuns / 5);
}, 600_000);

test('the analysis knows every builtin of a fresh shell', () => {
  const builtins = createShell({ modules }).expand('${(k)builtins}');
  const modifiers = ['-', 'builtin', 'command', 'exec', 'noglob'];
  const strangers = builtins.filter(
    (name) => !modifiers.includes(name) && analyze(`\\${name}`).commands[0].kind !== 'builtin',
  );
  expect(builtins).toContain('print');
  expect(strangers).toEqual([]);
});
