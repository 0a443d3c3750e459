// V8 keeps to 1 MB of the stack, which is too little for 500 nested functions with loops and substitutions in them.
// Its flag for more must be on Node's command line, where a portable `#!` line cannot put it.
import { readFileSync } from 'node:fs';
import { orNothing } from './errors';
import { native } from './native';

const LEAST = 4 * 1024 * 1024;
const MOST = 64 * 1024 * 1024;
/** Of the fields of /proc/self/stat that follow the command's name. */
const STACK_START_FIELD = 25;

function stackStart(): number {
  const status = readFileSync('/proc/self/stat', 'latin1');
  return Number(status.slice(status.lastIndexOf(')') + 2).split(' ')[STACK_START_FIELD]);
}

function moveLimit(size: number): void {
  const start = stackStart();
  const node = native()?.koffi.load(null);
  if (!node || !(start > size)) return;
  // v8::Isolate::GetCurrent() and v8::Isolate::SetStackLimit(), from V8's public interface.
  const isolate = node.func('void *_ZN2v87Isolate10GetCurrentEv()')();
  node.func('void _ZN2v87Isolate13SetStackLimitEm(void *, uintptr_t)')(isolate, start - size);
}

/** Gives V8 most of the main thread's stack, where it can. `allowed` is the system's limit, in bytes. */
export function growStack(allowed: number): void {
  if (allowed < LEAST) return;
  // Arguments and the environment may fill a quarter of it, and native code runs past V8's limit.
  orNothing(() => moveLimit(Math.floor(Math.min(allowed, MOST) * 0.7)));
}
