// Declares a jest test for each case in a file.
import fs from 'node:fs';
import { encode } from '@zshkit/core/internal';
import { nodeHost } from '@zshkit/host-node';
import { createShell } from '@zshkit/shell';
import { shippedModules } from '../../packages/cli/src/modules';
import { command } from '../workspace.js';
import { parseCases, printResult } from './format.js';
import { inScratch } from './scratch.js';

function hostFor(place) {
  const modules = { shipped: shippedModules };
  const resume = [command, '--resume'];
  return nodeHost({ ...place, root: '/', writable: true, commands: true, system: true, modules, resume });
}

function run(script) {
  return inScratch(({ directory, environment }) => {
    const host = hostFor({ directory, environment });
    const { stdout, stderr, status } = createShell({ host }).run(script);
    return { stdout: Buffer.from(encode(stdout)), stderr: Buffer.from(encode(stderr)), status };
  });
}

export function replay(file) {
  for (const { title, line, script, result } of parseCases(fs.readFileSync(file, 'utf8'), file).cases) {
    test(title, () => {
      if (result === '') throw new Error(`${file}:${line}: not recorded yet; use npm run record`);
      expect(printResult(run(script))).toBe(result);
    });
  }
}
