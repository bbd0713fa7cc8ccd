import type { Saddle } from "../saddle";
import type { Forms } from "./forms";
import { Rung } from "./rung";

/** From one rung to the next, 1/s less the largest curvature grows by this power of e. */
const SPACING = 0.35;
/** A rung serves a saddle that lies within this many spacings. */
const REACH = 0.7;
const MAX_JUMPS = 30;
const LONGEST_JUMP = 6;
const MOST_KEPT = 64;

/**
 * On a given contour K is a quadratic form in a plane's a and b, so books that share a contour cost the same whatever
 * their number of factors. Contours cross the real axis on fixed rungs.
 */
export class Ladder {
  private readonly rungs = new Map<number, Rung>();
  private lastPlace?: number;

  constructor(private readonly forms: Forms) {}

  /**
   * For normal factors: the rung nearest to the saddle at which the tail is e^`logTail`, whatever books came before.
   * It leaves a first x in `saddle`.
   */
  climbToTail(a: number, b: number, logTail: number, saddle: Saddle): Rung | undefined {
    // Close to the saddle of a normal loss, at any tail.
    let place = Math.round(Math.log(this.forms.variance(a, b) / (-1.7 * logTail)) / (2 * SPACING));
    for (let count = 0; count < MAX_JUMPS && Number.isFinite(place); count++) {
      const rung = this.rungAt(place);
      rung.describe(a, b, saddle);
      saddle.makeSaddle(0);
      const { crossing: s, sharpness } = saddle;
      const miss = saddle.logEstimate() - logTail;
      const fall = Math.max(0.5, s * s * sharpness - 1);
      const jump = this.jumpFor(miss / fall, s);
      if (Math.abs(jump) < REACH) {
        // The logarithm of the tail is nearly a parabola in x.
        const hazard = fall / (s * sharpness);
        saddle.x += (2 * miss) / (hazard + Math.sqrt(Math.max(0, hazard * hazard + (2 * miss) / sharpness)));
        return rung;
      }
      place += Math.round(jump);
    }
    return undefined;
  }

  /**
   * A rung near the saddle for this x, or one at which the bound on the tail is below e^`logFloor`. It stays on the
   * rung of the book before if it can, since a new contour costs as much as many sums.
   */
  climbToLoss(a: number, b: number, x: number, logFloor: number, saddle: Saddle): Rung | undefined {
    const { forms } = this;
    let place = this.lastPlace ?? Math.round(Math.log(forms.variance(a, b) / 4) / (2 * SPACING));
    let [before, after] = [-Infinity, Infinity];
    for (let count = 0; count < MAX_JUMPS && Number.isFinite(place); count++) {
      const rung = this.rungAt(place);
      rung.describe(a, b, saddle);
      saddle.lookAt(x, 2 / forms.plane.df);
      const { crossing: s, base, slope, sharpness } = saddle;
      const change = -slope / (s * sharpness);
      const jump = base > 0 ? this.jumpFor(change, s) : 2;
      if (jump > 0) before = place;
      else after = place;
      if (base > 0 && saddle.logBound < logFloor) return rung;
      // Within a standard deviation of the bell's top, and not so near 0 that the pole there is all its sharpness.
      const isNear = slope * slope < sharpness && change < 0.5;
      if (base > 0 && (isNear || after - before <= 1)) {
        this.lastPlace = place;
        return rung;
      }
      place = after - before <= 1 ? after : Math.max(before + 1, Math.min(after - 1, place + Math.round(jump)));
    }
    return undefined;
  }

  /** The number of rungs that moves log s by `change`. */
  private jumpFor(change: number, s: number): number {
    const jump = -change / ((1 - s * this.forms.highest) * SPACING);
    return Math.max(-LONGEST_JUMP, Math.min(LONGEST_JUMP, jump));
  }

  private rungAt(place: number): Rung {
    let rung = this.rungs.get(place);
    if (rung) return rung;
    if (this.rungs.size >= MOST_KEPT) this.rungs.clear();
    rung = new Rung(this.forms, 1 / (this.forms.highest + Math.exp(SPACING * place)));
    this.rungs.set(place, rung);
    return rung;
  }
}
