// The loss as a function of the setting: a full quadratic, and soft steps along each axis.
import { type Axis, levelAt, type Point } from "./axis.ts";

/** Terms that share one penalty. That of `trend` is fixed, and the others are estimated from the data. */
export type Group = { kind: "trend" | "detail" | "cross"; axis: number; other: number; start: number; size: number };

export class ModelTerms {
  readonly groups: Group[] = [];
  /** The first term is the constant. */
  count = 1;

  constructor(readonly axes: readonly Axis[]) {
    const firsts = axes.map((axis) => levelAt(axis, 0));
    for (const [axis, { trend, detail, crossed }] of firsts.entries()) {
      this.addGroup("trend", axis, axis, trend.length);
      this.addGroup("detail", axis, axis, detail.length);
      for (const [other, level] of firsts.slice(0, axis).entries()) {
        this.addGroup("cross", axis, other, crossed.length * level.crossed.length);
      }
    }
  }

  at(point: Point): number[] {
    const terms = [1];
    for (const group of this.groups) terms.push(...this.listGroupTerms(group, point));
    return terms;
  }

  private listGroupTerms({ kind, axis, other }: Group, point: Point): number[] {
    const level = levelAt(this.axes[axis] as Axis, point[axis] as number);
    if (kind !== "cross") return level[kind];
    const partners = levelAt(this.axes[other] as Axis, point[other] as number).crossed;
    return level.crossed.flatMap((term) => partners.map((partner) => term * partner));
  }

  private addGroup(kind: Group["kind"], axis: number, other: number, size: number): void {
    if (size > 0) this.groups.push({ kind, axis, other, start: this.count, size });
    this.count += size;
  }
}

export function dot(terms: readonly number[], coefficients: readonly number[], start = 0): number {
  let total = 0;
  for (let index = 0; index < terms.length; index++) {
    total += (terms[index] as number) * (coefficients[start + index] as number);
  }
  return total;
}

export class Surface {
  /** For each axis and level, the part that does not depend on the other axes. */
  private readonly alone: number[][];

  constructor(
    readonly terms: ModelTerms,
    readonly coefficients: readonly number[],
  ) {
    this.alone = terms.axes.map(({ levels }, axis) => {
      const own = terms.groups.filter((group) => group.axis === axis);
      return levels.map((level) => {
        let total = 0;
        for (const { kind, start } of own) if (kind !== "cross") total += dot(level[kind], coefficients, start);
        return total;
      });
    });
  }

  at(point: Point): number {
    return dot(this.terms.at(point), this.coefficients);
  }

  /** Gives the loss at each level of one axis, up to a constant, with the others as in `point`. */
  along(axis: number, point: Point): number[] {
    const { levels } = this.terms.axes[axis] as Axis;
    const alone = this.alone[axis] as number[];
    const slopes = this.findCrossSlopes(axis, point);
    return levels.map(({ crossed }, level) => (alone[level] as number) + dot(crossed, slopes));
  }

  /** With the other axes held at `point`, each crossed term of this axis has one coefficient. */
  private findCrossSlopes(axis: number, point: Point): number[] {
    const { axes, groups } = this.terms;
    const slopes = levelAt(axes[axis] as Axis, 0).crossed.map(() => 0);
    for (const group of groups) {
      if (group.kind !== "cross" || (group.axis !== axis && group.other !== axis)) continue;
      // A group's coefficients form a table, with a row for each term of `axis` and a column for each of `other`.
      const isRow = group.axis === axis;
      const partner = isRow ? group.other : group.axis;
      const partnerTerms = levelAt(axes[partner] as Axis, point[partner] as number).crossed;
      for (const own of slopes.keys()) {
        for (const [index, term] of partnerTerms.entries()) {
          const offset = isRow ? own * partnerTerms.length + index : index * slopes.length + own;
          slopes[own] = (slopes[own] as number) + term * (this.coefficients[group.start + offset] as number);
        }
      }
    }
    return slopes;
  }
}
