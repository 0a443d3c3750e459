import { isLinux, native } from './native';

/** Where `struct termios` keeps its local flags and its least count and time. */
const LAYOUT = isLinux
  ? { flags: 12, canonical: 0x2, count: 23, time: 22 }
  : { flags: 24, canonical: 0x100, count: 48, time: 49 };
const ECHO = 0x8;
const INLCR = 0x40;
const ICRNL = 0x100;
const IEXTEN = isLinux ? 0x8000 : 0x400;
const SUSPEND_KEY = isLinux ? { at: 27, none: 0 } : { at: 42, none: 0xff };
const TIOCGWINSZ = isLinux ? 0x5413 : 0x40087468;
const TERMIOS_SIZE = 128;
const TCSANOW = 0;

/** Returns the function that puts the mode back. */
export function setTerminalMode(
  fd: number,
  mode: { readonly echo: boolean; readonly lines: boolean },
): () => void {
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

/**
 * The mode for a line editor, in which signals still come from the keyboard. Return and line feed are exchanged,
 * so that the two stay apart and yet a line that is typed ahead reaches the next command as a line.
 */
export function setEditingMode(fd: number): () => void {
  const restore = setTerminalMode(fd, { echo: false, lines: false });
  const mode = Buffer.alloc(TERMIOS_SIZE);
  if (native()?.tcgetattr(fd, mode) !== 0) return restore;
  mode.writeInt32LE(mode.readInt32LE(0) | INLCR | ICRNL, 0);
  mode.writeInt32LE(mode.readInt32LE(LAYOUT.flags) & ~IEXTEN, LAYOUT.flags);
  // Whoever continued the shell after a Ctrl-Z would not bring this mode back.
  mode[SUSPEND_KEY.at] = SUSPEND_KEY.none;
  native()?.tcsetattr(fd, TCSANOW, mode);
  return restore;
}

export function terminalSize(fd: number): { columns: number; lines: number } | undefined {
  const size = Buffer.alloc(8);
  native()?.ioctl(fd, TIOCGWINSZ, 'void *', size);
  const [lines, columns] = [size.readUInt16LE(0), size.readUInt16LE(2)];
  return columns > 0 ? { columns, lines } : undefined;
}
