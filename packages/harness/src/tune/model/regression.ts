// One weighted ridge regression, with a term for each case.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot } from "./surface.ts";

export interface Sample {
  terms: number[];
  moves: number;
  /** Counts from 0. */
  caseIndex: number;
}

export interface Regression {
  coefficients: number[];
  /** Times the noise's variance, this is that of the coefficients. */
  inverse: Matrix;
  cases: { effect: number; weight: number }[];
  residuals: number[];
}

/** The cases' terms are eliminated before the system is solved, so their number costs nothing. */
export function regress(
  samples: readonly Sample[],
  weights: readonly number[],
  penalties: readonly number[],
  casePenalty: number,
): Regression {
  const rows = new Matrix(samples.map(({ terms, moves }) => [...terms, moves]));
  const cases: { weight: number; sums: number[] }[] = [];
  for (const [index, { caseIndex }] of samples.entries()) {
    const weight = weights[index] ?? 0;
    const own = cases[caseIndex] ?? { weight: 0, sums: [] };
    const sums = rows.getRow(index).map((value, column) => (own.sums[column] ?? 0) + weight * value);
    cases[caseIndex] = { weight: own.weight + weight, sums };
  }
  const ofCases = new Matrix(
    cases.map(({ weight, sums }) => sums.map((value) => value / Math.sqrt(weight + casePenalty))),
  );
  const products = rows.mulColumnVector(weights.map(Math.sqrt)).gram().sub(ofCases.gram());
  const last = penalties.length - 1;
  const system = products.subMatrix(0, last, 0, last).add(Matrix.diag([...penalties]));
  const inverse = new CholeskyDecomposition(system).solve(Matrix.eye(penalties.length));
  const coefficients = inverse.mmul(products.subMatrix(0, last, last + 1, last + 1)).getColumn(0);
  const effects = cases.map(({ weight, sums }) => ({
    weight,
    effect: ((sums.at(-1) ?? 0) - dot(coefficients, sums)) / (weight + casePenalty),
  }));
  const residuals = samples.map(
    ({ terms, moves, caseIndex }) => moves - dot(terms, coefficients) - (effects[caseIndex]?.effect ?? 0),
  );
  return { coefficients, inverse, cases: effects, residuals };
}
