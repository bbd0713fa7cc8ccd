import { type Panel, PANEL_NODES, panelsOf, type Stretch } from "../../../laws/panels";
import type { Term } from "../../../losses/books/term";
import { zeroVector } from "../../../math/vector";
import type { Circle } from "./circle";

/** The variance, in steps, that the quintic B-spline adds to what it spreads; and the nodes that it reaches each way. */
export const SPLINE_VARIANCE = 1 / 2;
const SPLINE_REACH = 3;

/** A panel that is as likely as the tail is halved until its values lie within this many steps of their middle. */
const WIDEST_REACH = 2.5;

/** Where a term is counted from: its mean, were its shock normal. */
export function centreOf({ curvature }: Term): number {
  return curvature / 2;
}

/** Puts one term after another on the nodes of its window. This loop is most of a what-if cell's time. */
export class Spreader {
  /** Node 0 of the circle is at `origin`. Only the nodes from `first` to `last` hold mass. */
  readonly masses: Float64Array;
  readonly origin: number;
  first = 0;
  last = -1;
  /** The probability on each side of the window, and the partial mean above it. */
  below = 0;
  above = 0;
  aboveMean = 0;
  private linear = 0;
  private square = 0;

  constructor(private readonly circle: Circle) {
    this.origin = Math.ceil(-circle.low) + SPLINE_REACH;
    this.masses = zeroVector(this.origin + Math.ceil(circle.high) + SPLINE_REACH + 1);
  }

  spread(term: Term): void {
    this.masses.fill(0, this.first, this.last + 1);
    this.first = this.last = this.origin;
    this.below = this.above = this.aboveMean = 0;
    this.linear = term.linear / this.circle.step;
    this.square = centreOf(term) / this.circle.step;
    const { panels, ends } = panelsOf(term.marginal);
    for (const panel of panels) this.addPanel(panel);
    for (const end of ends) {
      const mean = this.meanOver(end);
      this.addOutside(end.mass, mean, mean > 0);
    }
  }

  private meanOver({ mass, first, second }: Stretch): number {
    return this.linear * first + this.square * (second - mass);
  }

  private addOutside(mass: number, mean: number, isAbove: boolean): void {
    if (isAbove) {
      this.above += mass;
      this.aboveMean += mean;
    } else this.below += mass;
  }

  private addPanel(panel: Panel): void {
    const { centre, radius, mass } = panel;
    if (mass === 0) return;
    const { linear, square, circle } = this;
    // Across the panel the term is middle + slope·t + bend·t², for t from −1 to 1.
    const middle = centre * (linear + square * centre) - square;
    const slope = radius * (linear + 2 * square * centre);
    const bend = radius * radius * square;
    const reach = Math.abs(slope) + 2 * Math.abs(bend);
    if (middle - reach > circle.high || middle + reach < circle.low) {
      this.addOutside(mass, this.meanOver(panel), middle > 0);
      return;
    }
    // The rule's error goes with the mass, and with the eighth power of the reach.
    const ratio = (reach * reach) / (WIDEST_REACH * WIDEST_REACH);
    if (ratio > 1 && mass * ratio * ratio * ratio * ratio > circle.tail) {
      const halves = panel.halves();
      this.addPanel(halves[0]);
      this.addPanel(halves[1]);
    } else this.addNodes(panel.weights, middle, slope, bend);
  }

  private addNodes(weights: readonly number[], middle: number, slope: number, bend: number): void {
    const { masses, origin } = this;
    const { low, high } = this.circle;
    let { first, last } = this;
    for (let k = 0; k < PANEL_NODES.length; k++) {
      const value = middle + PANEL_NODES[k] * (slope + bend * PANEL_NODES[k]);
      if (value > high || value < low) {
        this.addOutside(weights[k], weights[k] * value, value > 0);
        continue;
      }
      const node = (value + origin) | 0;
      const t = value + origin - node;
      const s = 1 - t;
      const t2 = t * t;
      const s2 = s * s;
      const weight = weights[k] * (1 / 120);
      masses[node - 2] += weight * s2 * s2 * s;
      masses[node - 1] += weight * (1 + s * (5 + s * (10 + s * (10 + s * (5 - 5 * s)))));
      masses[node] += weight * (66 + t2 * (t2 * (30 - 10 * t) - 60));
      masses[node + 1] += weight * (66 + s2 * (s2 * (30 - 10 * s) - 60));
      masses[node + 2] += weight * (1 + t * (5 + t * (10 + t * (10 + t * (5 - 5 * t)))));
      masses[node + 3] += weight * t2 * t2 * t;
      if (node - 2 < first) first = node - 2;
      if (node + 3 > last) last = node + 3;
    }
    this.first = first;
    this.last = last;
  }
}
