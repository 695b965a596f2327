/** A commented setup file, and a tooling file to go with it. */
export interface Preset {
  /** `mill`, `router`, `plasma` or `lathe`. */
  readonly name: string;
  readonly description: string;
  /** The setup file. */
  readonly text: string;
  /** The tooling file. */
  readonly tooling: string;
}

export const SETUP_START = `# It runs on the virtual board as it is. Before it drives a real machine, set the board, and each
# axis's drive, travel and direction. Any key may be left out; "burin check FILE.stp" finds slips.
version = 1
units = "mm"                # of every length and rate in this file; "in" converts nothing`;

export const BOARD = `[board]
# preset = "pico"           # gives every pin: "pico", "ramps-1.4" or "octopus-1.1"
# port = "/dev/ttyACM0"`;

export const TOOLING_START = `# Example tools. Replace them with your own, here or with "burin tools import".
version = 1
units = "mm"`;

export function homeSwitches(locations: readonly string[]): string {
  const tables = locations.map(
    (location, index) =>
      `[inputs.${index + 1}]\nfunction = "home-limit"\nlocation = "${location}"\nwiring = "normally-closed"`,
  );
  const heading =
    '# One switch on each axis homes it and limits it. Wired normally closed, a broken cable stops it too.';
  return `${heading}\n${tables.join('\n\n')}`;
}

export const EMERGENCY_STOP = `function = "safety"         # stops at once and switches every output off
description = "Emergency stop"
wiring = "normally-closed"`;
