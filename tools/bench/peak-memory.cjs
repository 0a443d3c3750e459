// Preloaded into a Node process, it prints the most memory that the process held, in bytes.
process.on('exit', () => require('node:fs').writeSync(1, `${process.resourceUsage().maxRSS * 1024}`));
