import type { Piece } from '../expand/expand.js';
import { boxAround } from '../geometry/box.js';
import { BoxTree } from '../geometry/box-tree.js';
import { endOf, pathLength, startOf } from '../geometry/path.js';
import { distance, RESOLUTION } from '../geometry/point.js';
import type { Point } from '../options.js';

/** A place where pieces end. */
export interface Joint {
  readonly point: Point;
  links: Link[];
}

/** A piece between two joints. */
export interface Link {
  readonly piece: Piece;
  /** Its place in the order of drawing. */
  readonly index: number;
  start: Joint;
  end: Joint;
  used: boolean;
}

/** Ends that coincide are joined first, and only then loose ones, so a wide tolerance cannot undo a clean joint. */
export function connect(pieces: readonly Piece[], tolerance: number): Joint[] {
  const byPlace = new Map<string, Joint>();
  const jointAt = (point: Point): Joint => {
    const key = `${Math.round(point.x / RESOLUTION)} ${Math.round(point.y / RESOLUTION)}`;
    const joint = byPlace.get(key) ?? { point, links: [] };
    byPlace.set(key, joint);
    return joint;
  };
  for (const [index, piece] of pieces.entries()) {
    const link = { piece, index, start: jointAt(startOf(piece.path)), end: jointAt(endOf(piece.path)), used: false };
    link.start.links.push(link);
    link.end.links.push(link);
  }
  const joints = [...byPlace.values()];
  const reach = Math.max(tolerance, 2 * RESOLUTION) + 1e-9;
  pairLooseEnds(joints.filter(isLoose), reach);
  attachLooseEnds(joints, reach);
  return joints.filter(({ links }) => links.length > 0);
}

function isLoose({ links }: Joint): boolean {
  return links.length % 2 === 1;
}

/** The narrowest gaps are closed first. */
function pairLooseEnds(loose: readonly Joint[], reach: number): void {
  const tree = treeOf(loose);
  const partnerOf = (joint: Joint): Joint | undefined => tree.nearest(joint.point, (other) => gap(joint, other), reach);
  const gaps = loose.flatMap((joint) => {
    const partner = partnerOf(joint);
    return partner ? [{ joint, width: gap(joint, partner) }] : [];
  });
  for (const { joint } of gaps.sort((a, b) => a.width - b.width)) {
    const partner = isLoose(joint) ? partnerOf(joint) : undefined;
    if (!partner) continue;
    tree.setPresent(joint, false);
    tree.setPresent(partner, false);
    merge(joint, partner);
  }
}

/** An outline's corner may be taken by a stray line, while the outline's own next piece stops just short of it. */
function attachLooseEnds(joints: readonly Joint[], reach: number): void {
  const ends = joints.filter(({ links }) => links.length === 1 && pathLength(links[0].piece.path) > 3 * reach);
  if (ends.length === 0) return;
  const tree = treeOf(joints.filter(({ links }) => links.length > 1));
  for (const joint of ends) {
    const host = tree.nearest(joint.point, (other) => gap(joint, other), reach);
    if (host) merge(joint, host);
  }
}

/** A piece may close on itself, but a short straight one must not be pinched to nothing. */
function gap(joint: Joint, other: Joint): number {
  if (other === joint) return Infinity;
  const width = distance(joint.point, other.point);
  const [{ start, end, piece }] = joint.links;
  const pinches = (start === other || end === other) && pathLength(piece.path) < 3 * width;
  return pinches ? Infinity : width;
}

function merge(joint: Joint, into: Joint): void {
  for (const link of joint.links) {
    if (link.start === joint) link.start = into;
    if (link.end === joint) link.end = into;
    into.links.push(link);
  }
  joint.links = [];
}

function treeOf(joints: readonly Joint[]): BoxTree<Joint> {
  return new BoxTree(joints, ({ point }) => boxAround(point));
}
