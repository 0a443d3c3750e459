// For tests that need a process or a realm of their own.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { repository } from './workspace.js';

/** Bundles a program from source for a browser. That fails if anything in it needs Node. */
export function bundleForBrowser(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: repository },
    absWorkingDir: repository,
    tsconfig: 'tsconfig.base.json',
    bundle: true,
    platform: 'browser',
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

/** Runs `body(zshkit, argument)` in a new Node, whose stack and heap are not the test runner's. It returns JSON. */
export function inNewProcess(flags, body, argument) {
  const input = bundleForBrowser(`
    import * as core from '@zshkit/core';
    import * as shell from '@zshkit/shell';
    console.log(JSON.stringify((${body})({ ...core, ...shell }, ${JSON.stringify(argument)})));`);
  const { status, stdout, stderr } = spawnSync(process.execPath, flags, {
    input,
    encoding: 'utf8',
    timeout: 300_000,
  });
  if (status !== 0) throw new Error(`the process died: ${stderr.slice(-2000)}`);
  return JSON.parse(stdout);
}
