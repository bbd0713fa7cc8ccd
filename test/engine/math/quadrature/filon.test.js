import { integrateWave, legendreSeries, PANEL_NODES } from "../../../../src/engine/math/quadrature/filon";

const series = legendreSeries(Float64Array.from([...PANEL_NODES].flatMap((t) => [Math.exp(t), 0])));

test.each([0, 1e-9, 0.7, Math.PI, -7.3, 18.9, 19.1, 1e3, -1e9])(
  "e^t times a wave of frequency %d integrates exactly",
  (w) => {
    // (e^(1 − iw) − e^(−1 + iw))/(1 − iw)
    const [re, im] = [2 * Math.sinh(1) * Math.cos(w), -2 * Math.cosh(1) * Math.sin(w)];
    const got = integrateWave(series, w);
    const error = Math.hypot(got.re - (re - im * w) / (1 + w * w), got.im - (im + re * w) / (1 + w * w));
    expect(error * Math.hypot(1, w)).toBeLessThan(1e-12);
  },
);
