import type { Builtin, BuiltinIO } from '@zshkit/core';
import { changeLimit, limitOf, type Resource, resourcesOf } from './resources';

const LABEL_WIDTH = 36;
const [KILO, MEGA] = [1024, 1024 * 1024];
const SIZE_UNITS: Readonly<Record<string, number>> = { '': KILO, k: KILO, m: MEGA, g: KILO * MEGA };
const TIME_UNITS: Readonly<Record<string, number>> = { '': 1, m: 60, h: 3600 };
const NO_LIMITS = 'the host tells of no resource limits';

const valueOf = (io: BuiltinIO, { name }: Resource, hard: boolean): number =>
  limitOf(io, name)?.[hard ? 'hard' : 'soft'] ?? Infinity;

function showInUnits(io: BuiltinIO, resource: Resource, hard: boolean, labelled: boolean): void {
  const value = valueOf(io, resource, hard);
  const label = labelled ? `-${resource.option}: ${resource.description}`.padEnd(LABEL_WIDTH) : '';
  io.write(`${label}${value === Infinity ? 'unlimited' : Math.floor(value / resource.unit)}\n`);
}

function setInUnits(io: BuiltinIO, resource: Resource, word: string, flags: string): number {
  const named = word === 'unlimited' ? Infinity : word === 'hard' ? valueOf(io, resource, true) : undefined;
  if (named === undefined && !/^\d{1,15}$/.test(word)) return io.fail(`invalid number: ${word}`);
  const hard = flags.includes('H');
  return changeLimit(io, resource, named ?? Number(word) * resource.unit, {
    hard,
    soft: !hard || flags.includes('S'),
  });
}

export const ulimit: Builtin = {
  run(io, args) {
    const resources = resourcesOf(io);
    const named = (letters: string): Resource[] =>
      resources.filter(({ option }) => letters.includes(option) || letters.includes('a'));
    let [flags, letters, status] = ['', '', 0];
    if (resources.length === 0) return io.fail(NO_LIMITS);
    for (const word of args) {
      if (word.startsWith('-')) {
        const bad = Array.from(word.slice(1)).find(
          (letter) => !'HS'.includes(letter) && named(letter).length === 0,
        );
        if (bad === 'N') return io.fail('-N is not supported');
        if (bad !== undefined) return io.fail(`bad option: -${bad}`);
        flags += word;
        letters += word.replace(/[-HS]/g, '');
      } else {
        for (const resource of named(letters.at(-1) ?? 'f')) status ||= setInUnits(io, resource, word, flags);
        letters = letters.slice(0, -1);
      }
    }
    const shown = named(letters === '' && args.every((word) => word.startsWith('-')) ? 'f' : letters);
    for (const resource of shown) showInUnits(io, resource, flags.includes('H'), shown.length > 1);
    return status;
  },
};

function describe({ name, unit }: Resource, value: number): string {
  if (value === Infinity) return 'unlimited';
  if (unit > 1) return value >= MEGA ? `${Math.floor(value / MEGA)}MB` : `${Math.floor(value / KILO)}kB`;
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, '0');
  return name === 'cputime'
    ? `${Math.floor(value / 3600)}:${twoDigits(value / 60)}:${twoDigits(value)}`
    : String(value);
}

function parseScaled({ name, unit }: Resource, word: string): number {
  if (word === 'unlimited') return Infinity;
  const [, minutes, digits, suffix = ''] = /^(?:(\d+):)?(\d{1,15})(\D?)$/.exec(word.toLowerCase()) ?? [];
  const scale =
    unit > 1 ? SIZE_UNITS[suffix] : name === 'cputime' || suffix === '' ? TIME_UNITS[suffix] : undefined;
  return Number(minutes ?? 0) * 60 + Number(digits) * (scale ?? NaN);
}

function findResource(io: BuiltinIO, word: string): Resource | undefined {
  const found = resourcesOf(io).filter(({ name }) => name.startsWith(word));
  if (found.length === 1) return found[0];
  io.fail(`${found.length === 0 ? 'no such resource' : 'ambiguous resource specification'}: ${word}`);
  return undefined;
}

export const limit: Builtin = {
  options: 'hs',
  run(io, args) {
    const hard = io.options.has('h');
    const show = (resource: Resource): void => {
      io.write(`${resource.name.padEnd(16)}${describe(resource, valueOf(io, resource, hard))}\n`);
    };
    if (resourcesOf(io).length === 0) return io.fail(NO_LIMITS);
    if (args.length === 0 && !io.options.has('s')) resourcesOf(io).forEach(show);
    let status = 0;
    for (let word; (word = args.shift()) !== undefined;) {
      const [resource, text] = [findResource(io, word), args.shift()];
      if (!resource) return 1;
      if (text === undefined) show(resource);
      else if (Number.isNaN(parseScaled(resource, text)))
        return io.fail(`unknown scaling factor: ${text.replace(/^\d+/, '')}`);
      else status = changeLimit(io, resource, parseScaled(resource, text), { hard, soft: !hard }) || status;
    }
    return status;
  },
};

export const unlimit: Builtin = {
  options: 'hs',
  run(io, args) {
    const hard = io.options.has('h');
    let status = 0;
    for (const resource of args.length > 0 ? args.map((word) => findResource(io, word)) : resourcesOf(io)) {
      if (!resource) return 1;
      status =
        changeLimit(io, resource, hard ? Infinity : valueOf(io, resource, true), { hard, soft: !hard }) ||
        status;
    }
    return status;
  },
};
