// Runs a script on just-bash, whose own command cannot lift its limits.
import fs from 'node:fs';
import { Bash } from 'just-bash';

const PLENTY = 1e9;
const LIMITS = ['maxCommandCount', 'maxLoopIterations', 'maxWorkUnits', 'maxGlobOperations'];
const executionLimits = Object.fromEntries(LIMITS.map((name) => [name, PLENTY]));
const bash = new Bash({ executionLimits, defenseInDepth: false });
const { stdout, stderr, exitCode } = await bash.exec(fs.readFileSync(process.argv[2], 'utf8'));
fs.writeSync(1, stdout);
fs.writeSync(2, stderr);
process.exitCode = exitCode;
