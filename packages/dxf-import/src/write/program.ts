import { type Path, reversedPath, startOf } from '../geometry/path.js';
import type { ExtraGcode } from '../options.js';
import type { Feature } from '../plan/order.js';
import type { Settings } from '../settings.js';
import { passCount, passDepth } from './passes.js';
import { Writer } from './writer.js';

export function writeProgram(features: readonly Feature[], summary: readonly string[], settings: Settings): string {
  const { file, tool, plasma, extraGcode } = settings;
  const writer = new Writer(settings.units);
  writer.comment('Imported from ', file.split(/[\\/]/).at(-1));
  for (const line of summary) writer.comment(line);
  writer.modes();
  if (tool !== undefined) writer.write(`T${tool} M06`);
  if (tool !== undefined && !plasma) writer.write(`G43 H${tool}`);
  writer.extra(extraGcode.fileStart);
  if (!plasma) writer.lift(settings.toolUp);
  // Start code of the user's own takes charge of the spindle, since it may be switched in any way or not at all.
  const startsSpindle = !plasma && !extraGcode.fileStart?.trim() && !extraGcode.featureStart?.trim();
  if (startsSpindle) writer.write('M03');
  for (const [index, feature] of features.entries()) {
    writer.comment(`${index + 1}: ${titleOf(feature)} on layer `, feature.contour.layer);
    writer.rapid(feature.start);
    if (plasma) burn(writer, feature, settings);
    else mill(writer, feature, settings);
  }
  if (startsSpindle) writer.write('M05');
  writer.extra(extraGcode.fileEnd);
  writer.write('M30');
  return writer.text();
}

export function torchCodes({ featureStart, featureEnd }: ExtraGcode): { on: string; off: string } {
  return { on: featureStart?.trim() || 'M03', off: featureEnd?.trim() || 'M05' };
}

function titleOf({ kind, contour }: Feature): string {
  if (kind === 'hole') return 'hole';
  return contour.closed ? 'closed contour' : 'open contour';
}

/** The tool finds its offset while it is up, and plunges beside the contour. */
function mill(writer: Writer, feature: Feature, settings: Settings): void {
  const { extraGcode, plungeFeed, feed } = settings;
  writer.extra(extraGcode.featureStart);
  if (feature.kind === 'compensated') approach(writer, feature.path, settings);
  if (feature.kind === 'hole') {
    writer.plunge(settings.holeDepth, plungeFeed);
  } else {
    let { path } = feature;
    for (let pass = 1; pass <= passCount(settings); pass++) {
      writer.plunge(passDepth(pass, settings), plungeFeed);
      for (const segment of path) writer.follow(segment, feed);
      if (!feature.contour.closed) path = reversedPath(path);
    }
  }
  writer.lift(settings.toolUp);
  if (feature.kind === 'compensated') writer.write('G40');
  writer.extra(extraGcode.featureEnd);
}

/** The torch pierces in the waste, and is off again before compensation is. */
function burn(writer: Writer, feature: Feature, settings: Settings): void {
  const { extraGcode, pierceDelay, feed } = settings;
  const { on, off } = torchCodes(extraGcode);
  writer.extra(on);
  if (pierceDelay > 0) writer.write(`G04 X${Math.ceil(pierceDelay * 1000 - 1e-6) / 1000}`);
  if (feature.kind === 'compensated') approach(writer, feature.path, settings);
  if (feature.kind !== 'hole') for (const segment of feature.path) writer.follow(segment, feed);
  writer.extra(off);
  if (feature.kind === 'compensated') writer.write('G40');
}

function approach(writer: Writer, path: Path, { direction, tool, feed }: Settings): void {
  writer.write(`${direction === 'climb' ? 'G41' : 'G42'}${tool === undefined ? '' : ` D${tool}`}`);
  writer.line(startOf(path), feed);
}
