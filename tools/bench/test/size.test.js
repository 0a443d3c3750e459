import path from 'node:path';
import { gzippedSize } from '../bundles.js';

// It only keeps the bundle from growing unnoticed: docs/performance.md has the target.
const CEILING = 110_000;

test("core's expand stays small enough for a web page", () => {
  const repository = path.join(__dirname, '../../..');
  expect(gzippedSize("export { expand } from '@zshkit/core'", repository)).toBeLessThan(CEILING);
});
