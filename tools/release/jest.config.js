// These tests need every package built, and the registry, so `npm test` leaves them out.
import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  testMatch: ['<rootDir>/tools/release/*.test.js'],
  testTimeout: 600_000,
};
