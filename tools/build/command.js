// Builds the command. It needs no other package to be built. With --readable, profiles and stack traces have names.
import { execFileSync } from 'node:child_process';
import { command } from '../workspace.js';
import { bundle } from './bundle.js';

await bundle({ readable: process.argv.includes('--readable') });
// The first run writes the code cache.
execFileSync(process.execPath, [command, '-fc', ':']);
