import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import type { Motion } from '@burin/planner';
import type { Simulation } from '@burin/signal-generator';
import type { Controller, Workload } from '../controller.js';
import type { Pace } from './connection.js';

/** Simulated time passes in steps of this many seconds, with an update after each. */
const TICK_SECONDS = 0.005;
const IDLE_MILLISECONDS = 4;
/** The longest that the event loop is kept from keys, sockets and signals. */
const BURST_MILLISECONDS = 10;
/** A simulation that has fallen farther behind the clock than this lets the rest go. */
const MAX_CATCH_UP_SECONDS = 0.25;

/** Keeps a controller updated, and a simulation's time passing. */
export class Pump {
  private workload: Workload = 'waiting';
  private lastClock = performance.now();
  private isStopped = false;

  constructor(
    private readonly controller: Controller,
    private readonly simulation: Simulation<Motion> | undefined,
    private readonly pace: Pace,
  ) {
    if (pace !== 'on-demand') void this.keepRunning();
  }

  /** Of the simulation, where there is one. */
  private get seconds(): number {
    return this.simulation?.machine.seconds ?? this.controller.status.seconds;
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Lets a command that was just given take effect as far as it can with no time passing. */
  nudge(): void {
    this.simulation?.advance(0);
    this.workload = this.controller.update();
  }

  /** Computes, with no simulated time passing, while the controller has to or `isWanted` says so. */
  async compute(isWanted: () => boolean = () => false): Promise<void> {
    const isBusy = (): boolean => !this.isStopped && (this.workload === 'computing' || isWanted());
    for (this.nudge(); isBusy(); await breathe()) this.burst(isBusy, () => this.nudge());
  }

  /** Lets time pass until a condition holds, or for a time on the machine's clock. */
  async until(isDone: () => boolean, seconds = Infinity): Promise<void> {
    const end = this.seconds + seconds;
    const goesOn = (): boolean => !this.isStopped && !isDone() && this.seconds < end;
    while (goesOn()) {
      if (this.pace !== 'on-demand') {
        await sleep(IDLE_MILLISECONDS);
        continue;
      }
      this.burst(goesOn, () => this.tick(end - this.seconds));
      await breathe();
    }
  }

  private async keepRunning(): Promise<void> {
    while (!this.isStopped) {
      const hurries = this.hurries();
      if (hurries) {
        this.burst(
          () => this.hurries(),
          () => this.tick(),
        );
      }
      this.followClock(hurries);
      await (hurries || this.workload !== 'waiting' ? breathe() : sleep(IDLE_MILLISECONDS));
    }
  }

  /** A jog lasts as long as the operator's key is down, so it keeps to the clock. */
  private hurries(): boolean {
    const { activity } = this.controller;
    return this.pace === 'fastest' && activity !== undefined && activity !== 'jog';
  }

  private followClock(isAhead: boolean): void {
    const now = performance.now();
    let owed = isAhead ? 0 : Math.min((now - this.lastClock) / 1000, MAX_CATCH_UP_SECONDS);
    this.lastClock = now;
    do {
      this.simulation?.advance(Math.min(owed, TICK_SECONDS));
      this.workload = this.controller.update();
      owed -= TICK_SECONDS;
    } while (this.simulation && owed > 0);
  }

  private tick(most = Infinity): void {
    this.simulation?.advance(this.workload === 'computing' ? 0 : Math.min(most, TICK_SECONDS));
    this.workload = this.controller.update();
  }

  private burst(goesOn: () => boolean, step: () => void): void {
    const end = performance.now() + BURST_MILLISECONDS;
    while (goesOn() && performance.now() < end) step();
  }
}
