// The libraries as a user's bundler makes them.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Bundles and minifies an ES module that imports from the packages' source. */
export function bundled(contents, repository) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: repository },
    tsconfig: `${repository}/tsconfig.base.json`,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

export const gzippedSize = (contents, repository) =>
  gzipSync(bundled(contents, repository), { level: 9 }).length;
