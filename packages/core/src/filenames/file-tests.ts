import type { FileKind, FileStatus } from '../host';
import { getArray, getScalar, setScalar, unsetNamed } from '../params';
import type { Runtime } from '../runtime/runtime';
import type { Candidate } from './candidate';
import type { QualifierReader } from './qualifier-reader';

/** A qualifier that selects files. `follow` is the state of the `-` qualifier. */
type FileTest = (file: Candidate, follow: boolean) => boolean;

const KINDS: Partial<Record<string, FileKind>> = {
  '/': 'directory',
  '.': 'file',
  '@': 'link',
  '=': 'socket',
  p: 'fifo',
};
/** The letter for each bit of a mode, from the lowest. */
const MODE_LETTERS = 'XWREIAxwrtSs';
const SECONDS: Partial<Record<string, number>> = { M: 2_592_000, w: 604_800, h: 3600, m: 60, s: 1 };
const BYTES: Partial<Record<string, number>> = { p: 512, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };
const PEOPLE: Partial<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const RIGHTS: Partial<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };

export const TIMES = { a: 'accessedMs', m: 'modifiedMs', c: 'changedMs' } as const;

const onStatus =
  (test: (status: FileStatus) => boolean): FileTest =>
  (file, follow) => {
    const status = file.status(follow);
    return status !== undefined && test(status);
  };

export const isExecutable = onStatus(({ kind, mode }) => kind === 'file' && (mode & 0o111) !== 0);

/** Runs the code of a qualifier with `$REPLY` set, and returns its status. */
export function runQualifierCode(runtime: Runtime, code: string, name: string, context: string): number {
  const { status } = runtime;
  setScalar(runtime, 'REPLY', name);
  const result = runtime.requireInterpreter('a glob qualifier that runs code').evaluate(code, context);
  runtime.status = status;
  return result;
}

function codeTest(runtime: Runtime, code: string): FileTest {
  return (file) => {
    unsetNamed(runtime, 'reply');
    const status = runQualifierCode(runtime, code, file.name, 'globqual');
    file.replacements = getArray(runtime, 'reply')?.slice() ?? [
      getScalar(runtime, 'reply') ?? getScalar(runtime, 'REPLY') ?? file.name,
    ];
    return status === 0;
  };
}

function ownerTest(reader: QualifierReader, letter: 'u' | 'g'): FileTest {
  const { runtime } = reader;
  let id: number | undefined = parseInt(reader.take(/^\d+/));
  if (Number.isNaN(id)) {
    const name = reader.delimited(`missing delimiter for '${letter}' glob qualifier`);
    const { users } = runtime.host;
    id = (letter === 'u' ? users?.users() : users?.groups())?.find((one) => one.name === name)?.id;
    if (id === undefined)
      throw runtime.error(letter === 'u' ? `unknown username '${name}'` : 'unknown group');
  }
  return onStatus((status) => status[`${letter}id`] === id);
}

/** The bits that one part of an `f` qualifier wants set, and those that it wants clear. */
function modeBits(runtime: Runtime, spec: string): [number, number] {
  const [, people = '', how = '', rights = ''] =
    /^([ugoa]+)([=+-])([rwxst0-7?]*)$/.exec(spec) ?? /^()([=+-]?)([0-7?]*)$/.exec(spec) ?? [];
  if (people + how + rights !== spec) throw runtime.error('invalid mode specification');
  let mask = people ? 0 : 0o7777;
  let bits = 0;
  for (const person of people) mask |= PEOPLE[person] ?? 0;
  for (const right of rights) {
    const digit = right === '?' ? 0 : Number(right);
    if (people) bits |= RIGHTS[right] ?? digit * 0o111;
    else [bits, mask] = [(bits << 3) | digit, (mask << 3) | (right === '?' ? 0 : 7)];
  }
  mask &= 0o7777;
  return how === '-' ? [0, bits & mask] : [bits & mask, how === '+' ? 0 : ~bits & mask];
}

function modeTest(reader: QualifierReader): FileTest {
  const specs = reader.take(/^[=+-][0-7?]*|^[0-7?]+/) || reader.delimited('invalid mode specification');
  const wanted = specs.split(',').map((spec) => modeBits(reader.runtime, spec));
  return onStatus(({ mode }) => wanted.every(([set, clear]) => (mode & set) === set && (mode & clear) === 0));
}

function ageTest(reader: QualifierReader, letter: keyof typeof TIMES): FileTest {
  const unit = SECONDS[reader.take(/^[Mwhmsd]/)] ?? 86_400;
  const fits = reader.comparison();
  const seconds = (ms: number): number => Math.floor(ms / 1000);
  return onStatus((status) =>
    fits(Math.trunc((seconds(Date.now()) - seconds(status[TIMES[letter]])) / unit)),
  );
}

function sizeTest(reader: QualifierReader): FileTest {
  const unit = BYTES[reader.take(/^[pkmgt]/i).toLowerCase()] ?? 1;
  const fits = reader.comparison();
  return onStatus(({ size }) => fits(Math.ceil(size / unit)));
}

function deviceTest(letter: string): FileTest {
  return (file, follow) => {
    const kind = file.kind(follow);
    return (kind === 'block' || kind === 'character') && kind.startsWith(letter);
  };
}

/** Reads the rest of the qualifier that starts with `letter`. */
export function readFileTest(reader: QualifierReader, letter: string): FileTest {
  const { runtime } = reader;
  const kind = KINDS[letter];
  if (kind) return (file, follow) => file.kind(follow) === kind;
  const bit = MODE_LETTERS.indexOf(letter);
  if (bit >= 0) return onStatus(({ mode }) => (mode & (1 << bit)) !== 0);
  switch (letter) {
    case '*':
      return isExecutable;
    case '%':
      return deviceTest(reader.take(/^[bc]/));
    case 'F':
      return (file, follow) => file.kind(follow) === 'directory' && file.hasEntries();
    case 'U':
      return onStatus(({ uid }) => uid === runtime.host.users?.euid);
    case 'G':
      return onStatus(({ gid }) => gid === runtime.host.users?.egid);
    case 'u':
    case 'g':
      return ownerTest(reader, letter);
    case 'f':
      return modeTest(reader);
    case 'a':
    case 'm':
    case 'c':
      return ageTest(reader, letter);
    case 'L':
      return sizeTest(reader);
    case 'd': {
      const wanted = reader.number();
      return onStatus(({ device }) => device === wanted);
    }
    case 'l': {
      const fits = reader.comparison();
      return onStatus(({ links }) => fits(links));
    }
    case 'e':
    case '+':
      return codeTest(runtime, reader.code(letter));
    default:
      throw runtime.error(`unknown file attribute: ${letter}`);
  }
}
