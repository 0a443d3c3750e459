import type { Builtin, BuiltinIO } from '@zshkit/core';
import { errnoError, noteErrno } from '../../io/errno';
import { isResumed } from '../../process/fork';
import { hasEnded, type Job, visibleJobs } from '../../process/jobs';
import { signalNames, signalNumber } from '../../process/signal-names';
import { signalsOf, STOPPING } from '../../process/signals';
import { Jump, type Shell, shellOf } from '../../shell';
import { findJob } from './specifications';

const NUMBER = /^\d+$/;
const SIGNALLED = 128;

const bareName = (word: string): string => word.toUpperCase().replace(/^SIG/, '');
const nameOf = (number: number): string => (number === 0 ? '0' : (signalNames[number] ?? String(number)));

function translate(io: BuiltinIO, word: string): number {
  const number = NUMBER.test(word) ? undefined : signalNumber(bareName(word));
  if (!NUMBER.test(word) && number === undefined) return io.fail(`unknown signal: SIG${bareName(word)}`);
  io.write(`${number ?? nameOf(Number(word) > SIGNALLED ? Number(word) % SIGNALLED : Number(word))}\n`);
  return 0;
}

function list(io: BuiltinIO, words: readonly string[], numbered: boolean): number {
  const names = signalNames.slice(1);
  if (numbered) io.write(names.map((name, at) => `${String(at + 1).padStart(2)} ${name}\n`).join(''));
  else if (words.length === 0) io.write(`${names.join(' ')}\n`);
  return words.reduce((failures, word) => failures + translate(io, word), 0);
}

/** Takes the signal off the arguments. Returns nothing after a complaint. */
function takeSignal(io: BuiltinIO, args: string[]): string | undefined {
  const [first = ''] = args;
  if (!first.startsWith('-') || first === '--') return 'TERM';
  args.shift();
  const word = first === '-s' || first === '-n' ? args.shift() : first.slice(1);
  const number = word !== undefined && NUMBER.test(word) ? Number(word) : signalNumber(bareName(word ?? ''));
  if (word === undefined) io.fail(`${first}: argument expected`);
  else if ((first === '-n' || /^-\d/.test(first)) && !NUMBER.test(word))
    io.fail(`invalid signal number: ${first === '-n' ? word : first}`);
  else if (number !== undefined) return nameOf(number);
  else {
    io.fail(`unknown signal: SIG${bareName(word)}`);
    io.fail('type kill -l for a list of signals');
  }
  return undefined;
}

function sendToProcess(shell: Shell, pid: number, signal: string): void {
  const { processes } = shell.runtime.host;
  if (!processes) throw errnoError('ESRCH');
  shell.io.flush();
  processes.kill(pid, signal);
}

function sendToJob(shell: Shell, job: Job, signal: string, only?: number): void {
  const stops = STOPPING.includes(signal);
  for (const { pid, status } of job.tasks) {
    if (pid === undefined || status !== undefined || (only !== undefined && pid !== only)) continue;
    sendToProcess(shell, pid, signal);
    if (job.stoppedBy && !stops && signal !== '0' && only === undefined) sendToProcess(shell, pid, 'CONT');
  }
  if (stops || signal === 'CONT') job.stoppedBy = stops ? signal : undefined;
}

function sendToPid(shell: Shell, pid: number, signal: string): void {
  const job = visibleJobs(shell).find((other) => other.pid === pid);
  if (pid === (shell.runtime.host.system?.pid ?? 1) && !isResumed(shell)) {
    if (signal !== '0') signalsOf(shell).raise(signal);
  } else if (!job) sendToProcess(shell, pid, signal);
  else {
    // A script that polls with `kill -0` must see the job end, though nobody has waited for it.
    if (signal === '0' && hasEnded(shell, job)) throw errnoError('ESRCH');
    sendToJob(shell, job, signal, pid);
  }
}

function send(shell: Shell, io: BuiltinIO, target: string, signal: string): number {
  const job = target.startsWith('%') ? findJob(shell, target) : undefined;
  if (typeof job === 'string') return io.fail(job);
  if (!job && !/^-?\d{1,9}$/.test(target)) return io.fail(`illegal pid: ${target}`);
  try {
    if (job) sendToJob(shell, job, signal);
    else sendToPid(shell, Number(target), signal);
    return 0;
  } catch (error) {
    return io.fail(`kill ${target} failed: ${noteErrno(shell.runtime, error)}`);
  }
}

export const kill: Builtin = {
  run(io, args) {
    const shell = shellOf(io.zsh);
    if (args[0] === '-l' || args[0] === '-L') return list(io, args.slice(1), args[0] === '-L');
    const signal = takeSignal(io, args);
    if (signal === undefined) return 1;
    if (args[0] === '--' || args[0] === '-') args.shift();
    if (args[0] === '-q') return io.fail('-q is not supported');
    if (args.length === 0) return io.fail('not enough arguments');
    shell.io.trial?.before('change');
    const failures = args.reduce((count, target) => count + send(shell, io, target, signal), 0);
    signalsOf(shell).deliver();
    // A trap's `return` leaves the function, but with this command's status.
    if (shell.jump === Jump.return) shell.jumpStatus = failures;
    return failures;
  },
};
