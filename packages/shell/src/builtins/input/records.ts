import { hasRawBytes, mend, type Runtime } from '@zshkit/core/internal';
import type { Channel } from '../../io/channel';
import { errnoOf } from '../../io/errno';

/** What one `read` has taken in. */
export interface Intake {
  readonly text: string;
  /** Whether it ended as it should, and not at the end of the input. */
  readonly whole: boolean;
}

/** To `read`, a failure is the end of the input. */
function nothingAfter(error: unknown): '' {
  errnoOf(error);
  return '';
}

export function isReady(channel: Channel, seconds: number): boolean {
  try {
    return channel.isReady(seconds * 1000);
  } catch (error) {
    errnoOf(error);
    return false;
  }
}

function readCharacter(runtime: Runtime, channel: Channel, multibyte = runtime.multibyte): string {
  runtime.budget.spend(1);
  try {
    return channel.readCharacter(multibyte);
  } catch (error) {
    return nothingAfter(error);
  }
}

function readDelimited(runtime: Runtime, channel: Channel, delimiter: string): Intake {
  if (delimiter < '\x80') {
    let text: string;
    try {
      text = channel.readThrough(delimiter);
    } catch (error) {
      text = nothingAfter(error);
    }
    const whole = text.endsWith(delimiter);
    return { text: whole ? text.slice(0, -1) : text, whole };
  }
  let text = '';
  let character: string;
  const multibyte = !hasRawBytes(delimiter);
  while ((character = readCharacter(runtime, channel, multibyte)) !== '' && character !== delimiter)
    runtime.budget.checkString((text += character).length);
  return { text: mend(text), whole: character !== '' };
}

function endsInEscape(text: string): boolean {
  let at = text.length;
  while (at > 0 && text[at - 1] === '\\') at--;
  return (text.length - at) % 2 === 1;
}

/** One line. Unless it is `raw`, a backslash before the delimiter joins the next one on. */
export function readRecord(runtime: Runtime, channel: Channel, delimiter: string, raw: boolean): Intake {
  let record = readDelimited(runtime, channel, delimiter);
  let before = '';
  while (!raw && record.whole && endsInEscape(record.text)) {
    runtime.budget.checkString((before += record.text.slice(0, -1)).length);
    record = readDelimited(runtime, channel, delimiter);
  }
  return before === '' ? record : { text: before + record.text, whole: record.whole };
}

export function readCharacters(runtime: Runtime, channel: Channel, count: number): Intake {
  let text = '';
  for (let left = count; left > 0; left--) {
    const character = readCharacter(runtime, channel);
    if (character === '') return { text: mend(text), whole: false };
    runtime.budget.checkString((text += character).length);
  }
  return { text: mend(text), whole: true };
}
