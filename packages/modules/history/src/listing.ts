import type { BuiltinIO } from '@zshkit/core';
import { strftime, zoneOf } from '@zshkit/time';
import type { Event } from './list';

const TIME_FORMATS = { f: '%-m/%f/%Y %H:%M', E: '%f.%-m.%Y %H:%M', i: '%Y-%m-%d %H:%M', d: '%H:%M' };

/** Keeps each event on one line. */
function visible(text: string): string {
  return text.replace(/[\0-\x1f\x7f]|[\udc80-\udcff]/gu, (character) => {
    if (character === '\n' || character === '\t') return character === '\n' ? '\\n' : '\\t';
    const code = character.charCodeAt(0);
    if (code > 0x7f) return `\\M-${visible(String.fromCharCode(code & 0x7f))}`;
    return `^${String.fromCharCode(code ^ 0x40)}`;
  });
}

const duration = (elapsed: number): string =>
  `${Math.floor(elapsed / 60)}:${String(elapsed % 60).padStart(2, '0')}`;

/** `fc -l` */
export function listEvents(io: BuiltinIO, events: readonly Event[]): void {
  const { options, zsh } = io;
  const format =
    options.argument('t') ?? Object.entries(TIME_FORMATS).find(([letter]) => options.has(letter))?.[1];
  for (const { number, origin, start, elapsed, text } of events) {
    const label = options.has('n') ? '' : `${String(number).padStart(5)}${origin === 'foreign' ? '*' : ' '} `;
    const time =
      format === undefined ? '' : `${strftime(format, { seconds: start, nanoseconds: 0 }, zoneOf(zsh))}  `;
    io.write(`${label}${time}${options.has('D') ? `${duration(elapsed)}  ` : ''}${visible(text)}\n`);
  }
}
