// These tests need a real zsh and script(1), so `npm test` leaves them out.
import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  testMatch: ['<rootDir>/tools/interactive/*.test.js'],
  testTimeout: 120_000,
};
