// One weighted ridge regression, with a term for each case.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot } from "./surface.ts";

export interface Sample {
  terms: number[];
  loss: number;
  /** It counts from 0. */
  caseIndex: number;
}

export interface Regression {
  coefficients: number[];
  /** The coefficients' covariance is this times the variance of the noise. */
  inverse: Matrix;
  cases: { effect: number; weight: number }[];
  residuals: number[];
}

/** The weighted sums over one case's samples: of each term, and last of the loss. */
interface CaseSums {
  weight: number;
  sums: number[];
}

/** The cases' terms are eliminated before the system is solved, so their number costs nothing. */
export function regress(
  samples: readonly Sample[],
  weights: readonly number[],
  penalties: readonly number[],
  casePenalty: number,
): Regression {
  const rows = new Matrix(samples.map(({ terms, loss }) => [...terms, loss]));
  const caseSums = sumByCase(samples, rows, weights);
  const caseRows = new Matrix(
    caseSums.map(({ weight, sums }) => sums.map((value) => value / Math.sqrt(weight + casePenalty))),
  );
  const weightedRows = rows.mulColumnVector(weights.map(Math.sqrt));
  const products = weightedRows.gram().sub(caseRows.gram());

  const last = penalties.length - 1;
  const system = products.subMatrix(0, last, 0, last).add(Matrix.diag([...penalties]));
  const targets = products.subMatrix(0, last, last + 1, last + 1);
  const inverse = new CholeskyDecomposition(system).solve(Matrix.eye(penalties.length));
  const coefficients = inverse.mmul(targets).getColumn(0);

  const cases = caseSums.map(({ weight, sums }) => {
    const unexplained = (sums.at(-1) as number) - dot(coefficients, sums);
    return { weight, effect: unexplained / (weight + casePenalty) };
  });
  const residuals = samples.map(({ terms, loss, caseIndex }) => {
    const { effect } = cases[caseIndex] as Regression["cases"][number];
    return loss - dot(terms, coefficients) - effect;
  });
  return { coefficients, inverse, cases, residuals };
}

function sumByCase(samples: readonly Sample[], rows: Matrix, weights: readonly number[]): CaseSums[] {
  const cases: CaseSums[] = [];
  for (const [index, { caseIndex }] of samples.entries()) {
    const weight = weights[index] as number;
    const own = cases[caseIndex] ?? { weight: 0, sums: Array<number>(rows.columns).fill(0) };
    const sums = own.sums.map((total, column) => total + weight * rows.get(index, column));
    cases[caseIndex] = { weight: own.weight + weight, sums };
  }
  return cases;
}
