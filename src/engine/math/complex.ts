export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im: number = 0): Complex {
  return { re, im };
}

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

/** factor·z + offset, for real `factor` and `offset`. */
export function affine(z: Complex, factor: number, offset: number = 0): Complex {
  return { re: factor * z.re + offset, im: factor * z.im };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** Smith's division, which never squares the divisor and so does not overflow early. */
export function divide(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const size = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / size, im: (a.im - a.re * ratio) / size };
  }
  const ratio = b.re / b.im;
  const size = b.re * ratio + b.im;
  return { re: (a.re * ratio + a.im) / size, im: (a.im * ratio - a.re) / size };
}

export function modulus({ re, im }: Complex): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

export function exp({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return size === 0 ? { re: 0, im: 0 } : { re: size * Math.cos(im), im: size * Math.sin(im) };
}

/** e^z − 1, accurate for small z. */
export function expm1(z: Complex): Complex {
  if (Math.abs(z.re) > 0.5) return affine(exp(z), 1, -1);
  const grown = Math.expm1(z.re);
  const halfSine = Math.sin(z.im / 2);
  return { re: grown - 2 * halfSine * halfSine * (grown + 1), im: (grown + 1) * Math.sin(z.im) };
}

/** The principal logarithm. */
export function log(z: Complex): Complex {
  return { re: Math.log(modulus(z)), im: Math.atan2(z.im, z.re) };
}

/** The principal logarithm of 1 + z, accurate for small z. */
export function log1p(z: Complex): Complex {
  if (Math.abs(z.re) + Math.abs(z.im) > 0.5) return log(affine(z, 1, 1));
  return { re: 0.5 * Math.log1p(z.re * (2 + z.re) + z.im * z.im), im: Math.atan2(z.im, 1 + z.re) };
}

/** The principal square root. */
export function sqrt(z: Complex): Complex {
  const larger = Math.sqrt((modulus(z) + Math.abs(z.re)) / 2);
  if (larger === 0) return { re: 0, im: 0 };
  const smaller = z.im / (2 * larger);
  return z.re >= 0 ? { re: larger, im: smaller } : { re: Math.abs(smaller), im: z.im < 0 ? -larger : larger };
}
