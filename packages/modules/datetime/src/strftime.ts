import { type Builtin, type BuiltinIO, encodeText } from '@zshkit/core';
import { type Instant, now, strftime, strptime, zoneOf } from '@zshkit/time';

/** zsh gives up on a result that is this many times as long as its format. */
const GREATEST_GROWTH = 64;

const IDENTIFIER = /^(?:\d+|\.?[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)?)(?:\[.*\])?$/su;

/** Returns the number, or what is wrong with it. */
function readDecimal(text: string): number | string {
  if (!/^\s*[-+]?\d+$/.test(text)) return `${text}: invalid decimal number`;
  return Math.abs(Number(text)) < 2 ** 64 ? Number(text) : `${text}: numerical result out of range`;
}

function readInstant(secondsText: string | undefined, nanosecondsText = '0'): Instant | string {
  if (secondsText === undefined) return now();
  const [seconds, nanoseconds] = [readDecimal(secondsText), readDecimal(nanosecondsText)];
  if (typeof seconds === 'string') return seconds;
  if (!Number.isSafeInteger(seconds)) return `${secondsText}: unable to convert to time`;
  if (typeof nanoseconds === 'string') return nanoseconds;
  if (nanoseconds < 0 || nanoseconds >= 1e9) return `${nanosecondsText}: invalid nanosecond value`;
  return { seconds, nanoseconds };
}

function format(io: BuiltinIO, [source = '', seconds, nanoseconds]: readonly string[]): number {
  const instant = readInstant(seconds, nanoseconds);
  if (typeof instant === 'string') return io.fail(instant);
  io.zsh.budget.checkString(source.length * GREATEST_GROWTH);
  const text = strftime(source, instant, zoneOf(io.zsh));
  if (text !== '' && text.length >= encodeText(source).length * GREATEST_GROWTH)
    return io.fail(`bad/unsupported format: '${source}'`);
  const name = io.options.argument('s');
  if (name !== undefined) io.zsh.params.set(name, text);
  else io.write(io.options.has('n') ? text : `${text}\n`);
  return 0;
}

function parse(io: BuiltinIO, [source = '', text]: readonly string[]): number {
  if (text === undefined) return io.fail('timestring expected');
  const quiet = io.options.has('q');
  const parsed = strptime(source, text, zoneOf(io.zsh));
  if (!parsed) return quiet ? 1 : io.fail('format not matched');
  const name = io.options.argument('s');
  if (name !== undefined) io.zsh.params.set(name, parsed.seconds);
  else io.write(`${parsed.seconds}\n`);
  if (parsed.rest !== '' && !quiet) io.fail('warning: input string not completely matched');
  return 0;
}

export const strftimeBuiltin: Builtin = {
  options: 'nqrs:',
  minArgs: 1,
  maxArgs: 3,
  run(io, args) {
    const name = io.options.argument('s');
    if (name !== undefined && !IDENTIFIER.test(name)) return io.fail(`not an identifier: ${name}`);
    return io.options.has('r') ? parse(io, args) : format(io, args);
  },
};
