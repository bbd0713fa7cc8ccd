import type { Directions } from "../../engine/analysis/live-model";
import { literal } from "../../workbook/formula-text";
import { NORMAL_KERNEL, STUDENT_KERNEL, type Kernel } from "./kernel";
import type { Workings } from "./workings";

// P(L > x) = (1/2πi) ∫ M(s) ds/s, where M is the transform of L − x, on a path that crosses the real axis between 0
// and M's first singularity. The density has no 1/s, and E(L − x)⁺ has 1/s². A sheet has no loops, so each step below
// is a table of fixed length, and a last check decides whether they were long enough.

/** The path is s + width·(sin(±BEND)·(cosh y − 1) + i·cos(BEND)·sinh y), at equal steps of y. */
const [NODES, STEP, BEND] = [221, 0.08, 0.39];
/** The path ends once its terms have fallen by e to this power. */
const FALL = 30;
/** The path crosses the real axis at 1/(top + e^(−t)), for a t in this range. */
const SEARCH = { low: -4, high: 30, halvings: 14 };
const NEWTON_STEPS = 8;
const TOLERANCE = "5E-7";
/** A result nearer to 0 than this many standard deviations has its error measured against that distance. */
const LEAST_SCALE = 0.01;

type Side = "right" | "left";

/** Defines `risk.var`, `risk.es` and `risk.fault`, for normal or t factors. */
export function writeContour(sheet: Workings, directions: Directions, factors: readonly string[]): void {
  const kernel = directions.df === undefined ? NORMAL_KERNEL : STUDENT_KERNEL;
  writeDirections(sheet, directions, factors);
  writeSaddle(sheet, kernel);
  for (const side of ["right", "left"] as const) writePath(sheet, kernel, side);
  writeNewton(sheet, kernel);
  writeCheck(sheet, kernel);
}

/** The loss is constant + sd·Σ (±√q X + ½ l X²). */
function writeDirections(sheet: Workings, directions: Directions, factors: readonly string[]): void {
  const { df, eigenvalues, loadings, drift } = directions;
  sheet.heading("The book along independent directions");
  if (df !== undefined) sheet.value("df", df, "Degrees of freedom of the t law");
  if (drift) {
    sheet.across("mean", drift.mean);
    sheet.value("bend", drift.bend, "What gamma earns on the mean");
  }
  const earned = drift ? "theta+SUMPRODUCT(mean,delta)+horizon*bend" : "theta";
  sheet.value("constant", `0-horizon*(${earned})`, "The loss if the factors do as expected");
  sheet.table(
    "direction",
    eigenvalues.length,
    {
      eigenvalue: eigenvalues,
      ...(drift && { pull: drift.exposures }),
      exposure: `SQRT(horizon)*(SUMPRODUCT(loadings,delta)${drift ? "+horizon*pull" : ""})`,
    },
    { name: "loadings", headings: factors, rows: loadings },
  );
  const variance = "SUMSQ(direction.exposure)+SUMSQ(direction.eigenvalue)*horizon^2/2";
  sheet.value("sd", `SQRT(${variance})`, "The unit of loss from here on");
  // A book without risk takes the place of a unit one, so that no cell shows an error.
  const own = (column: string): string => `INDEX(direction.${column},number)`;
  sheet.table("scaled", eigenvalues.length, {
    number: eigenvalues.map((_, j) => j + 1),
    l: `IF(sd>0,0-${own("eigenvalue")}*horizon/sd,0)`,
    q: `IF(sd>0,(${own("exposure")}/sd)^2,1)`,
  });
  for (const name of ["l", "q"]) sheet.refer(name, sheet.part(`scaled.${name}`));
  sheet.value("top", "MAX(0,l)", "The transform ends at 1/top");
}

/** Bisects for the s = 1/v at which the saddle-point estimate of the tail is `tail`. That also gives a first x. */
function writeSaddle(sheet: Workings, kernel: Kernel): void {
  const { low, high, halvings } = SEARCH;
  sheet.heading("A first estimate, at the saddle point");
  sheet.value("w", kernel.heaviness, "How heavy the factors' tails are");
  sheet.table("saddle", halvings + 1, {
    stride: Array.from({ length: halvings + 1 }, (_, row) => (high - low) / 2 ** (row + 1)),
    t: { first: (low + high) / 2, then: "previous.t+IF(previous.estimate>LN(tail),stride,-stride)" },
    v: "top+EXP(-t)",
    poles: "SUMPRODUCT(l/(v-l))",
    squares: "SUMPRODUCT(q/(v-l)^2)",
    // Where this is not positive, v is beyond the saddle point of every x.
    room: "1+w*(2-poles)",
    exponent: "IF(room>0,(4-poles-squares)/room/2-1,0)",
    curvature: "1+SUMPRODUCT((l/(v-l))^2/2+room/(1+w*(squares-2))*q*v/(v-l)^3)+w*(2-poles)^2/2",
    estimate: `IF(room>0,SUMPRODUCT(LN(v/(v-l)))/2+${kernel.log("exponent", "0", 0)}-LN(2*PI()*curvature)/2,-1E+9)`,
  });
  sheet.value("s", "1/saddle.last.v", "Where the path crosses the real axis");
  sheet.value("start", "SUMPRODUCT(q*s/(1-l*s))/2-saddle.last.exponent/s", "The first estimate of VaR");
  sheet.value("width", "MIN(s,(2-2*w)*s/SQRT(saddle.last.curvature),IF(top>0,1/top-s,s))", "The scale of the path");
  sheet.value("reach", `${kernel.base("saddle.last.exponent")}*(1-2*w)/s/2`, "The longest step of Newton's method");
}

/** The nodes s = sigma + i·tau. `real` and `imaginary` are E at the first estimate; `log` and `phase`, all the rest. */
function writePath(sheet: Workings, kernel: Kernel, side: Side): void {
  const bend = side === "right" ? BEND : -BEND;
  const ys = Array.from({ length: NODES }, (_, node) => node * STEP);
  const slopes = ys.map((y) => [Math.cos(bend) * Math.cosh(y), -Math.sin(bend) * Math.sinh(y)]);
  const modulus = "((1-l*sigma)^2+(l*tau)^2)";
  const ifKept = (formula: string, otherwise = 0): string => `IF(kept=1,${formula},${otherwise})`;
  sheet.heading(`The transform along a path that bends to the ${side}`);
  sheet.table(side, NODES, {
    across: ys.map((y) => Math.sin(bend) * (Math.cosh(y) - 1)),
    up: ys.map((y) => Math.cos(bend) * Math.sinh(y)),
    weight: slopes.map(([re, im], node) => (Math.hypot(re, im) * STEP) / Math.PI / (node === 0 ? 2 : 1)),
    turn: slopes.map(([re, im]) => Math.atan2(im, re)),
    coarse: ys.map((_, node) => (node % 2 === 0 ? 2 : 0)),
    kept: { first: 1, then: `IF(previous.size>first.size-${FALL},previous.kept,0)` },
    sigma: "s+kept*width*across",
    tau: "kept*width*up",
    radius: "SQRT(sigma^2+tau^2)",
    angle: "ATAN2(sigma,tau)",
    log: ifKept(`LN(width*weight/radius)-SUMPRODUCT(LN${modulus})/4`, -300),
    phase: ifKept("turn-angle+SUMPRODUCT(ATAN2(1-l*sigma,l*tau))/2"),
    real: ifKept(`SUMPRODUCT(q*(sigma^2-tau^2-l*sigma*radius^2)/${modulus})/2-sigma*start`),
    imaginary: ifKept(`tau*(SUMPRODUCT(q*(2*sigma-l*radius^2)/${modulus})/2-start)`),
    size: `log+${kernel.log("real", "imaginary", 0)}`,
  });
}

/** The terms of the sum at x = start + shift: of the tail at order 0, the density at 1, and E(L − x)⁺ at −1. */
function termsOf(
  kernel: Kernel,
  column: (name: string) => string,
  shift: string,
  order: number,
): { sizes: string; terms: string } {
  const real = `${column("real")}-${column("sigma")}*${shift}`;
  const imaginary = `${column("imaginary")}-${column("tau")}*${shift}`;
  const [times, plus] = order === 0 ? [] : order > 0 ? "*+" : "/-";
  const sizes = `EXP(${column("log")}+${kernel.log(real, imaginary, order)})${times ? times + column("radius") : ""}`;
  const phase = `${column("phase")}+${kernel.angle(real, imaginary, order)}${plus ? plus + column("angle") : ""}`;
  return { sizes, terms: `${sizes}*COS(${phase})` };
}

/** The terms die away on one side and may grow on the other, and which is which depends on x. */
function onBetterSide(row: string, formula: (column: (name: string) => string, side: Side) => string): string {
  const on = (side: Side): string => formula((name) => `${side}.${name}`, side);
  return `IF(${row}rightward<=${row}leftward,${on("right")},${on("left")})`;
}

/** Newton's method on log P(L > x), which is nearly straight. The same nodes serve every x near the first. */
function writeNewton(sheet: Workings, kernel: Kernel): void {
  const sizeOf = (side: Side): string =>
    `IFERROR(SUMPRODUCT(${termsOf(kernel, (name) => `${side}.${name}`, "shift", 0).sizes}),1E+300)`;
  const sumOf = (order: number): string =>
    onBetterSide("", (column) => `SUMPRODUCT(${termsOf(kernel, column, "shift", order).terms})`);
  const step = "LN(previous.probability/tail)*previous.probability/previous.density";
  sheet.heading("Newton's method for VaR");
  sheet.table("newton", NEWTON_STEPS + 1, {
    shift: { first: 0, then: `previous.shift+MAX(-reach,MIN(reach,${step}))` },
    rightward: sizeOf("right"),
    leftward: sizeOf("left"),
    probability: sumOf(0),
    density: `${kernel.densityFactor}*${sumOf(1)}`,
  });
}

/** Every other node gives a second sum, of far lower accuracy, so the gap between the two bounds the error. */
function writeCheck(sheet: Workings, kernel: Kernel): void {
  const [last, shift] = ["newton.last.", "newton.last.shift"];
  const sumOf = (order: number, isCoarse: boolean): string =>
    onBetterSide(last, (column) => {
      const { terms } = termsOf(kernel, column, shift, order);
      return `SUMPRODUCT(${isCoarse ? `${column("coarse")}*` : ""}${terms})`;
    });
  const endOf = (order: number): string =>
    onBetterSide(last, (column) => {
      const atEnd = (name: string): string => `INDEX(${column(name)},SUM(${column("kept")}))`;
      return termsOf(kernel, atEnd, shift, order).sizes;
    });
  const rounding = `1E-14*MIN(${last}rightward,${last}leftward)${kernel === NORMAL_KERNEL ? "" : "*(1+df/50)"}`;
  const residual = `2*ABS(${last}probability-tail)+ABS(${last}probability-${sumOf(0, true)})`;

  sheet.heading("Results, and their errors");
  sheet.value("excess", sumOf(-1, false), "The mean of the loss beyond VaR, counting 0 below it");
  sheet.value("risk.var", `IF(sd>0,constant+sd*(start+${shift}),constant)`);
  sheet.value("risk.es", "IF(sd>0,risk.var+sd*excess/tail,constant)");
  sheet.value("tail.error", `${residual}+30*${endOf(0)}+${rounding}`, "A bound on the error of the probability");
  sheet.value("excess.error", `ABS(excess-${sumOf(-1, true)})+30*${endOf(-1)}`, "The same for the excess");
  const allowed = (result: string): string => `${TOLERANCE}*MAX(${LEAST_SCALE},ABS(${result})/sd)`;
  const tests = [
    "tail.error<tail/1000",
    `tail.error<${last}density*${allowed("risk.var")}`,
    `excess.error<tail*${allowed("risk.es")}`,
    "excess>0",
    `${kernel.base(`saddle.last.exponent-s*${shift}`)}>0`,
  ];
  const words = literal("Not accurate enough for these inputs");
  sheet.value(
    "risk.fault",
    `IFERROR(IF(sd=0,0,IF(AND(${tests.join(",")}),0,${words})),${words})`,
    "0 if there is none",
  );
}
