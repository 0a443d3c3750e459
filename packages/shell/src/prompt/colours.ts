import { rendition, type Terminal } from './terminal';

export type Layer = 'foreground' | 'background';

/** A palette number, or `red;green;blue`. */
export type Colour = number | string;

const NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** Gives nothing for the default colour, and for one that the terminal lacks. */
export function paletteColour(terminal: Terminal, number: number): Colour | undefined {
  return number < 8 || number < (terminal.colours || 256) ? number : undefined;
}

/** Reads a name or its start, a number, `#rgb` or `#rrggbb`. */
export function readColour(terminal: Terminal, text: string): Colour | undefined {
  const name = /^[a-z]+/i.exec(text)?.[0];
  if (name !== undefined) {
    const number = NAMES.findIndex((candidate) => candidate.startsWith(name));
    return number < 0 ? undefined : number;
  }
  const digits = /^#([\da-f]+)/i.exec(text)?.[1];
  if (digits === undefined) {
    const number = parseInt(text, 10) || 0;
    return number < 0 ? undefined : paletteColour(terminal, number);
  }
  if (digits.length !== 3 && digits.length !== 6) return undefined;
  const pairs = (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? [];
  return pairs.map((pair) => parseInt(pair, 16)).join(';');
}

export function colourSequence(terminal: Terminal, layer: Layer, colour: Colour | undefined): string {
  const digit = layer === 'foreground' ? 3 : 4;
  if (typeof colour === 'string') return rendition(`${digit}8;2;${colour}`);
  if (colour === undefined || colour < 8 || terminal.colours === 0)
    return rendition(`${digit}${colour ?? 9}`);
  return rendition(colour < 16 ? `${digit + 6}${colour - 8}` : `${digit}8;5;${colour}`);
}
