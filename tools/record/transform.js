// To jest, a `.cases` file is a test file that replays itself.
import { fileURLToPath } from 'node:url';

const replay = JSON.stringify(fileURLToPath(new URL('replay.js', import.meta.url)));

export default { process: () => ({ code: `require(${replay}).replay(__filename);` }) };
