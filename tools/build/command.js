// Builds the command. It needs no other package to be built.
import { execFileSync } from 'node:child_process';
import { command } from '../workspace.js';
import { bundle } from './bundle.js';

await bundle();
// The first run writes the code cache.
execFileSync(process.execPath, [command, '-fc', ':']);
