// A table that sorts and has pages, and keeps both when its lines change.
import { button, type Child, controls, element } from "@stackbench/core/dom";
import { compareCases, formatCount } from "@stackbench/results/figures";
import { readChoice, saveChoices } from "./choices.ts";
import { fillIfChanged } from "./section.ts";

const PAGE_SIZE = 50;

export type Value = string | number | undefined;

export interface Column<Line> {
  title: string;
  /** A "spare" column is left out on a phone. */
  className?: "text" | "spare" | "text spare";
  /** The lines are sorted by this. */
  read(line: Line): Value;
  /** Without it, the cell shows the value. */
  show?(line: Line): Child;
}

export interface TableSettings<Line> {
  className: string;
  /** What a line is called. */
  noun: string;
  isMarked(line: Line): boolean;
  /** `order` holds all the lines as the table lists them. */
  onClick?(line: Line, order: readonly Line[]): void;
}

export class Table<Line> {
  readonly node: HTMLElement;
  private readonly head = element("tr");
  private readonly body = element("tbody");
  private readonly position = element("span");
  private readonly previous = button("Previous", () => this.turnTo(this.page - 1));
  private readonly next = button("Next", () => this.turnTo(this.page + 1));
  private columns: readonly Column<Line>[] = [];
  private lines: readonly Line[] = [];
  private page = Math.max(1, Math.floor(Number(readChoice("page"))) || 1);
  private sortedBy = readChoice("sort");
  private isDescending = readChoice("order") === "descending";

  constructor(private readonly settings: TableSettings<Line>) {
    const table = element("table", { className: settings.className }, element("thead", {}, this.head), this.body);
    const scroller = element("div", { className: "scrolls" }, table);
    this.node = element("div", {}, scroller, controls(this.previous, this.next, this.position));
  }

  /** The lines come in the order to show until the reader asks for another. */
  show(columns: readonly Column<Line>[], lines: readonly Line[]): void {
    // A new run starts with one line. A shorter page would scroll, and take the table from under the reader's eyes.
    this.node.style.minHeight = `${this.node.offsetHeight}px`;
    this.columns = columns;
    this.lines = lines;
    const titles = columns.map(({ title }) => title);
    fillIfChanged(this.head, titles, () => columns.map((column) => this.makeHead(column)));
    this.draw();
  }

  turnTo(page: number): void {
    this.node.style.minHeight = "";
    this.page = page;
    saveChoices({ page: page > 1 ? String(page) : undefined });
    this.draw();
  }

  private makeHead({ title, className }: Column<Line>): HTMLElement {
    const sort = (): void => {
      this.isDescending = this.sortedBy === title && !this.isDescending;
      this.sortedBy = title;
      saveChoices({ sort: title, order: this.isDescending ? "descending" : undefined });
      this.turnTo(1);
    };
    const control = element("button", { type: "button", className: "sorts", onclick: sort }, title);
    return element("th", className ? { className } : {}, title && control);
  }

  private draw(): void {
    const sorted = this.sortLines();
    const lastPage = Math.max(1, Math.ceil(sorted.length / PAGE_SIZE));
    this.page = Math.min(this.page, lastPage);
    const shown = sorted.slice((this.page - 1) * PAGE_SIZE, this.page * PAGE_SIZE);
    const focused = this.listFocusable().indexOf(document.activeElement as HTMLElement);
    this.body.replaceChildren(...shown.map((line) => this.makeRow(line, sorted)));
    this.listFocusable()[focused]?.focus({ preventScroll: true });
    this.position.textContent = `${formatCount(sorted.length, this.settings.noun)}, page ${this.page} of ${lastPage}`;
    this.previous.disabled = this.page === 1;
    this.next.disabled = this.page === lastPage;
  }

  private listFocusable(): HTMLElement[] {
    return [...this.body.querySelectorAll<HTMLElement>("a, button, input")];
  }

  private sortLines(): readonly Line[] {
    const place = this.columns.findIndex(({ title }) => title === this.sortedBy);
    const order = this.isDescending ? "descending" : "ascending";
    for (const [index, head] of [...this.head.children].entries()) head.ariaSort = index === place ? order : null;
    const column = this.columns[place];
    if (!column) return this.lines;
    const sign = this.isDescending ? -1 : 1;
    return this.lines.toSorted((one, other) => compareValues(column.read(one), column.read(other), sign));
  }

  private makeRow(line: Line, order: readonly Line[]): HTMLElement {
    const { isMarked, onClick } = this.settings;
    const row = element("tr", { className: isMarked(line) ? "failed" : "" });
    for (const { className, read, show } of this.columns) {
      const content = show ? show(line) : formatValue(read(line));
      // A long text is cut short by its cell.
      const title = className && typeof content === "string" && content.length > 30 ? { title: content } : {};
      row.append(element("td", { ...(className && { className }), ...title }, content));
    }
    if (onClick) row.onclick = () => onClick(line, order);
    return row;
  }
}

/** Empty cells come last in either direction. */
function compareValues(one: Value, other: Value, sign: number): number {
  if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
  if (typeof one === "number" && typeof other === "number") return sign * (one - other);
  return sign * compareCases(String(one), String(other));
}

export function formatValue(value: Value): string {
  if (value === undefined) return "-";
  if (typeof value === "string") return value;
  const digits = Math.abs(value) < 1e5 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 };
  return value.toLocaleString("en-US", digits);
}
