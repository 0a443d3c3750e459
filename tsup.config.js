// Every library's build: tsup finds this file from the package's folder.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'tsup';

export default defineConfig({
  // The two entries share chunks, so a program that imports both has one copy of the code.
  entry: ['src/index.ts', 'src/internal.ts'].filter((file) => existsSync(file)),
  format: 'esm',
  target: 'es2023',
  tsconfig: fileURLToPath(new URL('tsconfig.build.json', import.meta.url)),
  removeNodeProtocol: false,
  dts: true,
  clean: true,
});
