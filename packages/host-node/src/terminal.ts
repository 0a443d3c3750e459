import { isLinux, native } from './native';

/** Where `struct termios` keeps its local flags and its least count and time. */
const LAYOUT = isLinux ? { flags: 12, canonical: 0x2, count: 23, time: 22 } : { flags: 24, canonical: 0x100, count: 48, time: 49 };
const ECHO = 0x8;
const TERMIOS_SIZE = 128;
const TCSANOW = 0;

/** Returns the function that puts the mode back. */
export function setTerminalMode(fd: number, mode: { readonly echo: boolean; readonly lines: boolean }): () => void {
  const c = native();
  const before = Buffer.alloc(TERMIOS_SIZE);
  if (!c || c.tcgetattr(fd, before) < 0) return () => undefined;
  const after = Buffer.from(before);
  const off = (mode.echo ? 0 : ECHO) | (mode.lines ? 0 : LAYOUT.canonical);
  after.writeInt32LE(before.readInt32LE(LAYOUT.flags) & ~off, LAYOUT.flags);
  if (!mode.lines) {
    after[LAYOUT.count] = 1;
    after[LAYOUT.time] = 0;
  }
  c.tcsetattr(fd, TCSANOW, after);
  return () => void c.tcsetattr(fd, TCSANOW, before);
}
