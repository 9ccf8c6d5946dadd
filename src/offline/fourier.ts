// Transforms of any length, built on fft.js, which does powers of two. It is given only short ones:
// its tables and buffers would be many times the size of a long signal.
import FFT from 'fft.js';

/** An unscaled transform in place, on interleaved real and imaginary parts. */
export interface Transform {
  forward(data: Float64Array): void;
  /** Undoes `forward`, times the length. */
  inverse(data: Float64Array): void;
  /** The frequency bin that `forward` leaves at `index`. Short transforms leave them in order. */
  bin(index: number): number;
}

/** The longest power of two in one piece. */
const PIECE = 2 ** 14;
const nextPowerOfTwo = (n: number): number => 2 ** Math.ceil(Math.log2(n));

/** A length of at least `n` that transforms fast and in place. */
export const fastLength = (n: number): number =>
  n <= 4 * PIECE ? nextPowerOfTwo(n) : Math.ceil(n / PIECE) * PIECE;

function conjugate(data: Float64Array): void {
  for (let n = 1; n < data.length; n += 2) data[n] = -data[n];
}

/** data[n] *= factors[n], for as many as `data` has. */
function multiply(data: Float64Array, factors: Float64Array): void {
  for (let n = 0; n < data.length; n += 2) {
    const re = data[n];
    data[n] = re * factors[n] - data[n + 1] * factors[n + 1];
    data[n + 1] = re * factors[n + 1] + data[n + 1] * factors[n];
  }
}

function inOrder(forward: Transform['forward']): Transform {
  return {
    forward,
    inverse(data) {
      conjugate(data);
      forward(data);
      conjugate(data);
    },
    bin: (index) => index,
  };
}

function powerOfTwo(length: number): Transform {
  if (length === 1) return inOrder(() => {});
  const fft = new FFT(length);
  const result = new Float64Array(2 * length);
  return inOrder((data) => {
    fft.transform(result, data);
    data.set(result);
  });
}

/** Bluestein's method, for any length: the transform as a convolution with a chirp. */
function chirped(length: number): Transform {
  const size = fastLength(2 * length - 1);
  const inner = createTransform(size);
  const chirp = new Float64Array(2 * length);
  const kernel = new Float64Array(2 * size);
  // n² is kept modulo 2·length, since the angle would lose its digits.
  for (let n = 0, square = 0; n < length; square = (square + 2 * n + 1) % (2 * length), n++) {
    const mirrored = (size - n) % size;
    chirp[2 * n] = Math.cos((Math.PI * square) / length);
    chirp[2 * n + 1] = -Math.sin((Math.PI * square) / length);
    kernel[2 * n] = kernel[2 * mirrored] = chirp[2 * n] / size;
    kernel[2 * n + 1] = kernel[2 * mirrored + 1] = -chirp[2 * n + 1] / size;
  }
  inner.forward(kernel);
  const work = new Float64Array(2 * size);
  return inOrder((data) => {
    multiply(data, chirp);
    work.fill(0, data.length).set(data);
    inner.forward(work);
    multiply(work, kernel);
    inner.inverse(work);
    data.set(work.subarray(0, data.length));
    multiply(data, chirp);
  });
}

/** The four-step method: the data as a table, transformed down its columns and then along its rows. */
function table(rows: number, columns: number): Transform {
  const [down, along] = [createTransform(rows), createTransform(columns)];
  const column = new Float64Array(2 * rows);

  function twiddle(c: number, sign: number): void {
    const angle = (sign * 2 * Math.PI * c) / (rows * columns);
    const [stepRe, stepIm] = [Math.cos(angle), Math.sin(angle)];
    for (let n = 0, re = 1, im = 0; n < column.length; n += 2) {
      const value = column[n];
      column[n] = value * re - column[n + 1] * im;
      column[n + 1] = value * im + column[n + 1] * re;
      const next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }
  function eachColumn(data: Float64Array, transform: (c: number) => void): void {
    for (let c = 0; c < columns; c++) {
      for (let n = 0, at = 2 * c; n < column.length; n += 2, at += 2 * columns) {
        column[n] = data[at];
        column[n + 1] = data[at + 1];
      }
      transform(c);
      for (let n = 0, at = 2 * c; n < column.length; n += 2, at += 2 * columns) {
        data[at] = column[n];
        data[at + 1] = column[n + 1];
      }
    }
  }
  function eachRow(data: Float64Array, transform: Transform['forward']): void {
    for (let at = 0; at < data.length; at += 2 * columns)
      transform(data.subarray(at, at + 2 * columns));
  }

  return {
    forward(data) {
      eachColumn(data, (c) => {
        down.forward(column);
        twiddle(c, -1);
      });
      eachRow(data, along.forward);
    },
    inverse(data) {
      eachRow(data, along.inverse);
      eachColumn(data, (c) => {
        twiddle(c, 1);
        down.inverse(column);
      });
    },
    bin: (index) => Math.floor(index / columns) + rows * along.bin(index % columns),
  };
}

export function createTransform(length: number): Transform {
  // The power of two in the length, which is its lowest set bit.
  const twos = length & -length;
  if (length <= 4 * PIECE && twos === length) return powerOfTwo(length);
  if (length <= PIECE) return chirped(length);
  let rows = Math.min(twos, PIECE);
  if (rows < 64) for (rows = Math.floor(Math.sqrt(length)); length % rows;) rows--;
  return rows === 1 ? chirped(length) : table(rows, length / rows);
}
