import { logDeterminantPart } from "../../../../losses/books/quadratic";
import { complex } from "../../../../math/complex";
import { zeroVector } from "../../../../math/vector";
import { pathsFor } from "../hyperbola";
import type { Nodes } from "../nodes";
import type { Saddle } from "../saddle";
import { type Grain, SharedContour } from "./contour";
import { FORM_SIZE, formAt, type Forms } from "./forms";

/** A term's vertex counts as near if its curvature is above this share of 1/crossing. */
const NEAR_VERTEX = 0.07;
/** The s² times sharpness for which the widest contours are made. Each sixteenfold of that gets a narrower contour. */
const USUAL_SHARPNESS = 14;

/** A point s of the real axis, with the contours that cross there. */
export class Rung {
  private readonly logPart: number;
  private readonly logSlope: number = 0;
  private readonly logBend: number = 0;
  /** The forms of R, R′, R″ and the sum of the near vertices. */
  private readonly rationalParts = zeroVector(4 * FORM_SIZE);
  private readonly contours = new Map<number, SharedContour>();

  constructor(
    private readonly forms: Forms,
    private readonly crossing: number,
  ) {
    const s = crossing;
    const { curvature } = forms.plane;
    const weights = [0, 1, 2, 3].map(() => zeroVector(curvature.length));
    for (let j = 0; j < curvature.length; j++) {
      const l = curvature[j];
      const inverse = 1 / (1 - l * s);
      this.logSlope += 0.5 * l * inverse;
      this.logBend += 0.5 * (l * inverse) ** 2;
      weights[0][j] = 0.5 * s * s * inverse;
      weights[1][j] = 0.5 * s * inverse * (1 + inverse);
      weights[2][j] = inverse * inverse * inverse;
      weights[3][j] = Math.abs(l * s) > NEAR_VERTEX ? -0.5 / l : 0;
    }
    weights.forEach((each, i) => forms.write(each, this.rationalParts, i * FORM_SIZE));
    this.logPart = logDeterminantPart(forms.plane, complex(s)).re;
  }

  /** Moves `saddle` here, for the book at (a, b). */
  describe(a: number, b: number, saddle: Saddle): void {
    saddle.crossing = this.crossing;
    saddle.logPart = this.logPart;
    saddle.logSlope = this.logSlope;
    saddle.logBend = this.logBend;
    saddle.rational = formAt(this.rationalParts, 0, a, b);
    saddle.rationalSlope = formAt(this.rationalParts, FORM_SIZE, a, b);
    saddle.rationalBend = formAt(this.rationalParts, 2 * FORM_SIZE, a, b);
  }

  /** As `Nodes.lay` for that book, on the path of this number. Books whose bells are about as sharp share a contour. */
  lay(place: number, a: number, b: number, saddle: Saddle, grain: Grain): Nodes | undefined {
    const { crossing, forms } = this;
    const paths = pathsFor(forms.plane.df);
    const path = paths[place];
    const side = saddle.x >= formAt(this.rationalParts, 3 * FORM_SIZE, a, b) ? path.side : -path.side;
    const grade = (31 - Math.clz32(crossing * crossing * saddle.sharpness + 1)) >> 2;
    const key = side * (grade * paths.length + place + 1);
    let contour = this.contours.get(key);
    if (!contour) {
      const hyperbola = path.hyperbola();
      const width = hyperbola.widthAt(crossing, forms.highest, (USUAL_SHARPNESS * 8 ** grade) / (crossing * crossing));
      contour = new SharedContour(forms, hyperbola, crossing, width, side);
      this.contours.set(key, contour);
    }
    return contour.lay(a, b, saddle, grain);
  }
}
