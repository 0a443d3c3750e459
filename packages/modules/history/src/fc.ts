import type { Builtin, BuiltinIO } from '@zshkit/core';
import { depthOf, type Event, HistoryList } from './list';
import { listEvents } from './listing';
import { load } from './load';
import { rerun } from './rerun';
import { save } from './save';
import { select } from './selection';
import { popTo, push } from './stack';

const statusOf = (succeeded: boolean): number => (succeeded ? 0 : 1);

/** Takes each `old=new` off the front. */
function takeReplacements(args: string[]): [string, string][] {
  const count = [...args, ''].findIndex((word) => !word.includes('='));
  return args
    .splice(0, count)
    .map((word) => [word.slice(0, word.indexOf('=')), word.slice(word.indexOf('=') + 1)]);
}

const replaceIn = (event: Event, replacements: readonly [string, string][]): Event => ({
  ...event,
  text: replacements.reduce((text, [old, fresh]) => text.split(old).join(fresh), event.text),
});

function useEvents(io: BuiltinIO, args: string[], listing: boolean, editor?: string): number {
  const pattern = io.options.has('m') ? args.shift() : undefined;
  const replacements = takeReplacements(args);
  const nameless = replacements.find(([old]) => old === '');
  if (nameless) return io.fail(`invalid replacement pattern: =${nameless[1]}`);
  const selected = select(io, new HistoryList(io.zsh), listing, args, pattern);
  if (typeof selected === 'string') return io.fail(selected);
  const events = selected.map((event) => replaceIn(event, replacements));
  const useless =
    replacements.length > 0 && !replacements.some(([old]) => selected.some(({ text }) => text.includes(old)));
  if (listing) listEvents(io, events);
  if (useless) return io.fail('no substitutions performed');
  return listing
    ? 0
    : rerun(
        io,
        events.map(({ text }) => text),
        editor,
      );
}

function run(io: BuiltinIO, args: string[], listing: boolean): number {
  const { options, zsh } = io;
  const [name] = args;
  if (options.has('p')) return push(io, args);
  if (options.has('P')) {
    if (args.length > 0) return io.fail('too many arguments');
    return statusOf(depthOf(zsh) > 0 && popTo(zsh, depthOf(zsh) - 1));
  }
  if (options.has('R')) return statusOf(load(new HistoryList(zsh), name, options.has('I')));
  if (!options.has('W') && !options.has('A')) return useEvents(io, args, listing);
  return statusOf(save(new HistoryList(zsh), { name, append: !options.has('W'), onlyNew: options.has('I') }));
}

export const builtins: Record<string, Builtin> = {
  fc: { options: 'aAdDe:EfiIlLmnpPrRst:W', run: (io, args) => run(io, args, io.options.has('l')) },
  history: { options: 'adDEfiLmnpPrt:', run: (io, args) => run(io, args, true) },
  r: { options: 'IlLnr', run: (io, args) => useEvents(io, args, io.options.has('l'), '-') },
};
