import { createZsh } from '@zshkit/core';
import { strftime, strptime, zoneOf } from '@zshkit/time';

const zone = (TZ) => zoneOf(createZsh({ params: { TZ } }));

// The expected values are those of GNU date.
test.each([
  ['America/New_York', '2001-09-08 21:46 -0400'],
  ['Asia/Kolkata', '2001-09-09 07:16 +0530'],
  [':Europe/Berlin', '2001-09-09 03:46 +0200'],
  ['No/Such_Zone', '2001-09-09 01:46 +0000'],
])('with no host, %s has its offset', (name, expected) => {
  expect(strftime('%F %R %z', { seconds: 1e9, nanoseconds: 0 }, zone(name))).toBe(expected);
});

test('a local time is read in its zone, and what follows is handed back', () => {
  expect(strptime('%F %T', '2001-09-08 21:46:40 rest', zone('America/New_York'))).toEqual({
    seconds: 1e9,
    rest: ' rest',
  });
});
