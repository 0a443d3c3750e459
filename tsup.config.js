// Every library's build: tsup finds this file from the package's folder.
import { copyFileSync, existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'tsup';

const present = (...names) => names.map((name) => `src/${name}.ts`).filter((file) => existsSync(file));

export default defineConfig({
  // The entries share chunks, so a program that imports two has one copy of the code.
  entry: present('index', 'internal', 'resume'),
  format: 'esm',
  target: 'es2023',
  tsconfig: fileURLToPath(new URL('tsconfig.build.json', import.meta.url)),
  removeNodeProtocol: false,
  dts: { entry: present('index', 'internal') },
  clean: true,
  onSuccess: async () => copyFileSync(new URL('LICENSE', import.meta.url), 'dist/LICENSE'),
});
