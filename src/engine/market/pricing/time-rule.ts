import { lazy } from "../../math/lazy";

/** The six-point Gauss-Legendre rule on [−1, 1]: its positive nodes, and their weights. */
const GAUSS = [
  [0.2386191860831969, 0.46791393457269104],
  [0.6612093864662645, 0.3607615730481386],
  [0.932469514203152, 0.17132449237917036],
];
const GRADING = 3;
export const MOST_PANELS = 48;
export const MOST_GRADES = 16;

/** Nodes for an integral over the times t from now to an expiry at 1. */
export interface TimeRule {
  /** √t. */
  readonly rootTime: Float64Array;
  /** √(1 − t). */
  readonly rootLeft: Float64Array;
  readonly weight: Float64Array;
}

const RULES = Array.from({ length: MOST_PANELS }, (_, k) =>
  Array.from({ length: MOST_GRADES + 1 }, (_, grades) => lazy(() => buildRule(k + 1, grades))),
);

/**
 * The integrands go as √t at one end and √(1 − t) at the other, and t = sin²θ smooths both. The rule has equal panels
 * in θ, the first of them cut `grades` times towards 0, for what happens at once to a spot near the boundary.
 */
export function timeRule(panels: number, grades: number): TimeRule {
  return RULES[Math.min(panels, MOST_PANELS) - 1][Math.min(grades, MOST_GRADES)]();
}

/** The cuts that bring the first of these panels down to √t = `rootTime`. */
export function gradesFor(panels: number, rootTime: number): number {
  return Math.max(0, Math.ceil(Math.log(Math.PI / 2 / panels / rootTime) / Math.log(GRADING)));
}

function buildRule(panels: number, grades: number): TimeRule {
  const width = Math.PI / 2 / panels;
  const edges = [
    0,
    ...Array.from({ length: grades }, (_, k) => width / GRADING ** (grades - k)),
    ...Array.from({ length: panels }, (_, k) => width * (k + 1)),
  ];
  const nodes = edges.slice(1).flatMap((end, k) => {
    const half = (end - edges[k]) / 2;
    return GAUSS.flatMap(([x, weight]) =>
      [-x, x].map((at) => ({ angle: end - half + half * at, weight: half * weight })),
    );
  });
  return {
    rootTime: Float64Array.from(nodes, ({ angle }) => Math.sin(angle)),
    rootLeft: Float64Array.from(nodes, ({ angle }) => Math.cos(angle)),
    weight: Float64Array.from(nodes, ({ angle, weight }) => weight * Math.sin(2 * angle)),
  };
}
