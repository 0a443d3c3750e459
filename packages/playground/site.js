import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

const folder = fileURLToPath(new URL('.', import.meta.url));

/** Builds the static site into `dist`. The result can serve it, and must be disposed of. */
export async function buildSite(dist = path.join(folder, 'dist')) {
  const builder = await context({
    absWorkingDir: folder,
    entryPoints: { main: 'src/main.ts', worker: 'src/worker.ts' },
    outdir: dist,
    bundle: true,
    minify: true,
    target: 'es2023',
  });
  fs.cpSync(path.join(folder, 'public'), dist, { recursive: true });
  await builder.rebuild();
  return {
    dist,
    dispose: () => builder.dispose(),
    /** To this machine alone. With no port, it takes the first free one from 8000. */
    async serve(port) {
      const server = await builder.serve({ servedir: dist, host: '127.0.0.1', port });
      return `http://127.0.0.1:${server.port}/`;
    },
  };
}
