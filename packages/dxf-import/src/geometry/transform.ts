export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** An affine map, as the images of the axes and the origin. Z is kept to the end: a tilted block turns it into XY. */
export interface Transform {
  readonly x: Vector;
  readonly y: Vector;
  readonly z: Vector;
  readonly origin: Vector;
}

export const IDENTITY: Transform = {
  x: { x: 1, y: 0, z: 0 },
  y: { x: 0, y: 1, z: 0 },
  z: { x: 0, y: 0, z: 1 },
  origin: { x: 0, y: 0, z: 0 },
};

export function sum(a: Vector, b: Vector): Vector {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function difference(a: Vector, b: Vector): Vector {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function scaled({ x, y, z }: Vector, factor: number): Vector {
  return { x: x * factor, y: y * factor, z: z * factor };
}

export function cross(a: Vector, b: Vector): Vector {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

export function magnitude({ x, y, z }: Vector): number {
  return Math.hypot(x, y, z);
}

/** A zero vector stays zero. */
export function unit(vector: Vector): Vector {
  return scaled(vector, 1 / (magnitude(vector) || 1));
}

export function transformVector(map: Transform, { x, y, z }: Vector): Vector {
  return {
    x: map.x.x * x + map.y.x * y + map.z.x * z,
    y: map.x.y * x + map.y.y * y + map.z.y * z,
    z: map.x.z * x + map.y.z * y + map.z.z * z,
  };
}

export function transformPoint(map: Transform, point: Vector): Vector {
  return sum(transformVector(map, point), map.origin);
}

/** `inner` first, then `outer`. */
export function compose(outer: Transform, inner: Transform): Transform {
  if (inner === IDENTITY) return outer;
  return {
    x: transformVector(outer, inner.x),
    y: transformVector(outer, inner.y),
    z: transformVector(outer, inner.z),
    origin: transformPoint(outer, inner.origin),
  };
}

export function translation(origin: Vector): Transform {
  return { ...IDENTITY, origin };
}

export function rotation(angle: number): Transform {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { ...IDENTITY, x: { x: cos, y: sin, z: 0 }, y: { x: -sin, y: cos, z: 0 } };
}

/** Scales about `base`, and moves that point to the origin. */
export function scaling(factors: Vector, base: Vector): Transform {
  return {
    x: scaled(IDENTITY.x, factors.x),
    y: scaled(IDENTITY.y, factors.y),
    z: scaled(IDENTITY.z, factors.z),
    origin: { x: -base.x * factors.x, y: -base.y * factors.y, z: -base.z * factors.z },
  };
}

/** The coordinate system of a flat entity, by the "arbitrary axis algorithm" of the DXF format. */
export function objectAxes(extrusion: Vector): Transform {
  if (extrusion.x === 0 && extrusion.y === 0 && extrusion.z >= 0) return IDENTITY;
  const z = unit(extrusion);
  const nearPole = Math.abs(z.x) < 1 / 64 && Math.abs(z.y) < 1 / 64;
  const x = unit(cross(nearPole ? IDENTITY.y : IDENTITY.z, z));
  return { x, y: cross(z, x), z, origin: IDENTITY.origin };
}
