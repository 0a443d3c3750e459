/** How much a script may use. `Infinity` lifts a limit. */
export interface Limits {
  /** Wall time of one call from JavaScript, in milliseconds. */
  readonly timeMs: number;
  /** Characters in one script or word. */
  readonly sourceLength: number;
  /** Depth of nested syntax. */
  readonly nesting: number;
  /** Characters in one string. */
  readonly stringLength: number;
  /** Words of one command, or elements of one array. */
  readonly elements: number;
  /** Output that one call from JavaScript may collect, in bytes. */
  readonly outputBytes: number;
  /** All that the shell keeps, in bytes; an estimate. */
  readonly storageBytes: number;
}

const MEBI = 1024 * 1024;

export const defaultLimits: Limits = {
  timeMs: 10_000,
  sourceLength: 16 * MEBI,
  nesting: 256,
  stringLength: 64 * MEBI,
  elements: 2_000_000,
  outputBytes: 64 * MEBI,
  storageBytes: 512 * MEBI,
};

/** The defaults with `changes`. A misspelt name or a `NaN` would lift a limit unnoticed, so it is an error. */
export function limitsWith(changes: Partial<Limits> | undefined): Limits {
  if (!changes) return defaultLimits;
  const limits: Record<string, number> & Limits = { ...defaultLimits };
  for (const [name, value] of Object.entries<unknown>(changes)) {
    if (!Object.hasOwn(defaultLimits, name)) throw new TypeError(`no such limit: ${name}`);
    if (typeof value === 'number' && value >= 0) limits[name] = value;
    else if (value !== undefined) throw new TypeError(`the limit ${name} must be a number, 0 or more`);
  }
  return limits;
}
