import { describe } from 'vitest';
import { boardContract } from './contract.js';
import { simulate } from './rig.js';

describe('a board in memory', () => boardContract(() => simulate()));

describe('a board on a slow serial line, with a small pool and a clock that drifts across its wrap', () => {
  const board = {
    baudRate: 115_200,
    receiveWindow: 192,
    poolSize: 64,
    clockFrequency: 16e6,
    startClock: 2 ** 32 - 16e6 * 0.6,
    clockDrift: -0.005,
  };
  boardContract(() => simulate({ machine: { board } }));
});
