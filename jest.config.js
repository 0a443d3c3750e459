const swc = [
  '@swc/jest',
  {
    swcrc: false,
    jsc: {
      parser: { syntax: 'typescript' },
      target: 'es2023',
      transform: { useDefineForClassFields: false },
    },
  },
];

export default {
  roots: ['<rootDir>/packages', '<rootDir>/tools'],
  testMatch: ['**/test/**/*.test.[jt]s', '**/test/**/*.cases'],
  moduleFileExtensions: ['ts', 'js', 'cjs', 'json', 'node', 'cases'],
  // Tests import a package by its public name and get its source, so they need no build.
  moduleNameMapper: {
    '^@zshkit/([^/]+)/internal$': '<rootDir>/packages/$1/src/internal.ts',
    '^@zshkit/([^/]+)$': ['<rootDir>/packages/$1/src/index.ts', '<rootDir>/packages/modules/$1/src/index.ts'],
  },
  transform: { '\\.[jt]s$': swc, '\\.cases$': '<rootDir>/tools/record/transform.js' },
  // This one is published only as an ES module.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/)', '/dist/'],
  testTimeout: 30_000,
};
