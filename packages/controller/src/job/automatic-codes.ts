import { isMove, type ToolpathItem } from '@burin/planner';
import { runCode } from '../machine/codes.js';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { changesOf, linesOn } from '../setup/output-rules.js';

/** The M-codes that the setup runs by itself around the moves and holds of one run. */
export class AutomaticCodes {
  private lastCode: string | undefined;
  private owesResumeCode = false;

  /** A typed line gets none, so that a move by hand lights no torch. */
  constructor(
    private readonly rig: Rig,
    private readonly isProgram: boolean,
  ) {}

  /** In the full mode every feed move runs under one code and all else under another. */
  get isFull(): boolean {
    return this.mode === 'full';
  }

  /** The code that must run before this item, if it is not in effect already. */
  codeBefore(item: ToolpathItem): string | undefined {
    if (!this.isFull) return undefined;
    const { setup } = this.rig.profile;
    const { feed_move, other_times } = setup.automatic_m_codes;
    const cuts = isMove(item) && item.kind !== 'rapid';
    if (!cuts && !['rapid', 'probe', 'home', 'tool-change'].includes(item.kind)) return undefined;
    const code = cuts ? feed_move : other_times;
    if (code === undefined) return undefined;
    if (setup.m_codes[code]?.macro !== undefined) return code === this.lastCode ? undefined : code;
    return this.rig.switchboard.wouldChange({ changes: changesOf(setup, code) }) ? code : undefined;
  }

  *run(code: string | undefined): Procedure {
    yield* runCode(this.rig, code);
    this.lastCode = code;
  }

  /** `isHold` is false at a pause of the program's own, where only the full mode switches. */
  *onSuspend(isHold: boolean, isInToolChange: boolean): Procedure {
    const { switchboard, profile } = this.rig;
    const { on_hold, other_times } = profile.setup.automatic_m_codes;
    if (this.isFull) yield* this.run(other_times);
    if (this.mode !== 'hold-and-resume' || !isHold) return;
    const before = switchboard.linesOn.join();
    yield* this.run(on_hold);
    // A hold between two cuts puts no torch out, so the resume must not light one. Nor does anything start in the rack.
    this.owesResumeCode ||= (on_hold === undefined && !isInToolChange) || switchboard.linesOn.join() !== before;
  }

  /** The lines that are on, less those that the hold's own code has switched on. */
  linesToKeep(): readonly number[] {
    const { switchboard, profile } = this.rig;
    const held = this.owesResumeCode ? linesOn(profile.setup, [profile.setup.automatic_m_codes.on_hold]) : [];
    return switchboard.linesOn.filter((line) => !held.includes(line));
  }

  *onResume(): Procedure {
    if (this.owesResumeCode) yield* this.run(this.rig.profile.setup.automatic_m_codes.on_resume);
    this.owesResumeCode = false;
  }

  private get mode(): string {
    return this.isProgram ? this.rig.profile.setup.automatic_m_codes.mode : 'off';
  }
}
