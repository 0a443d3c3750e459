// npm run playground -- [--port N | --build]
import { parseArgs } from 'node:util';
import { buildSite } from './site.js';

const { values } = parseArgs({ options: { port: { type: 'string' }, build: { type: 'boolean' } } });
const site = await buildSite();
if (values.build) {
  await site.dispose();
  console.log(`The playground is in ${site.dist}`);
} else {
  const port = values.port ?? process.env.PORT;
  console.log(`The playground is at ${await site.serve(port ? Number(port) : undefined)} (Ctrl-C stops it)`);
}
