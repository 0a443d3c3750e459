// The program that runs shell code beside a shell that has a `nodeHost`. Its arguments come from `resumeArguments`.
import type { Host } from '@zshkit/core';
import { type NodeGrants, nodeHost } from './host';
import { requireLate } from './lazy';
import { processSignals, restoreDefault } from './signals';

const [, , shellPath = '', grants = '{}'] = process.argv;
const { resumeShell } = requireLate()(shellPath) as { resumeShell: (host: Host) => number };

restoreDefault('USR1');
process.exit(resumeShell({ ...nodeHost(JSON.parse(grants) as NodeGrants), signals: processSignals }));
