import { defineModule, type Zsh } from '@zshkit/core';

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

function numbered(item: string, names: readonly string[]): [string, string][] {
  return names.flatMap((name, at): [string, string][] => [
    [`${item}_${at + 1}`, name],
    [`AB${item}_${at + 1}`, name.slice(0, 3)],
  ]);
}

/** A locale decides only the character set here, so the rest are the C locale's. */
function items(zsh: Zsh): ReadonlyMap<string, string> {
  return new Map([
    ['CODESET', zsh.multibyte ? 'UTF-8' : 'ANSI_X3.4-1968'],
    ['D_T_FMT', '%a %b %e %H:%M:%S %Y'],
    ['D_FMT', '%m/%d/%y'],
    ['T_FMT', '%H:%M:%S'],
    ['T_FMT_AMPM', '%I:%M:%S %p'],
    ['AM_STR', 'AM'],
    ['PM_STR', 'PM'],
    ['RADIXCHAR', '.'],
    ['YESEXPR', '^[yY]'],
    ['NOEXPR', '^[nN]'],
    ['CRNCYSTR', '-'],
    ...'THOUSEP ERA ERA_D_FMT ERA_D_T_FMT ERA_T_FMT ALT_DIGITS'.split(' ').map((item) => [item, ''] as const),
    ...numbered('DAY', DAYS),
    ...numbered('MON', MONTHS),
  ]);
}

export default defineModule({
  name: 'zsh/langinfo',
  apiVersion: 1,
  params: {
    langinfo: {
      type: 'association',
      listed: true,
      keys: (zsh) => [...items(zsh).keys()],
      get: (zsh, item) => items(zsh).get(item),
    },
  },
});
