import { compareCases, countOf, formatNumber, isFailure, STATUSES } from "@stackbench/results/figures";
import type { PageRow } from "../../page-data.ts";
import { button, controls, element, filter, hint, section } from "../dom.ts";

const PAGE_SIZE = 50;

interface Column {
  title: string;
  isText?: true;
  value(row: PageRow): string | number | undefined;
}

const COLUMNS: Column[] = [
  { title: "case", isText: true, value: (row) => (row.repeat > 0 ? `${row.case} #${row.repeat}` : row.case) },
  { title: "solver", isText: true, value: (row) => row.solver },
  { title: "status", isText: true, value: (row) => row.status },
  { title: "score", value: (row) => row.score },
  { title: "moves", value: (row) => row.moves },
  { title: "ms", value: (row) => row.timeMs },
  { title: "replay", isText: true, value: (row) => (row.replay ? "embedded" : "") },
  { title: "message", isText: true, value: (row) => row.message },
];

export function caseTable(
  rows: readonly PageRow[],
  solvers: readonly string[],
  open: (row: PageRow) => void,
): HTMLElement {
  const recorded = [...new Set(rows.flatMap((row) => Object.keys(row.data)))];
  const columns = COLUMNS.toSpliced(
    -2,
    0,
    ...recorded.map((title) => ({ title, value: (row: PageRow) => row.data[title] })),
  );
  // Failures come first until the reader asks for another order.
  let sorted = rows.toSorted(
    (one, other) => Number(isFailure(other)) - Number(isFailure(one)) || compareCases(one.case, other.case),
  );
  let page = 0;

  const body = element("tbody");
  const position = element("span", { role: "status" });
  const show = (wanted: number): void => {
    const matching = sorted.filter(matches);
    const lastPage = Math.max(0, Math.ceil(matching.length / PAGE_SIZE) - 1);
    page = Math.min(wanted, lastPage);
    body.replaceChildren(
      ...matching.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map((row) => lineOf(row, columns, open)),
    );
    position.textContent = `${countOf(matching.length, "row")}, page ${page + 1} of ${lastPage + 1}`;
    previous.disabled = page === 0;
    next.disabled = page === lastPage;
  };
  const previous = button("Previous", () => show(page - 1));
  const next = button("Next", () => show(page + 1));
  const search = element("input", {
    type: "search",
    placeholder: "Case or message",
    ariaLabel: "Filter",
    oninput: () => show(0),
  });
  const solver = filter("Solver", "all", solvers, () => show(0));
  const status = filter("Status", "all", STATUSES, () => show(0));
  const matches = (row: PageRow): boolean =>
    solver.admits(row.solver) &&
    status.admits(row.status) &&
    `${row.case} ${row.solver} ${row.message}`.toLowerCase().includes(search.value.trim().toLowerCase());

  const heads = columns.map((column) => {
    const head = element("th", { className: column.isText ? "text" : "" });
    const sort = (): void => {
      const sign = head.ariaSort === "ascending" ? -1 : 1;
      for (const other of heads) other.ariaSort = null;
      head.ariaSort = sign > 0 ? "ascending" : "descending";
      sorted = sorted.toSorted((one, other) => compareValues(column.value(one), column.value(other), sign));
      show(0);
    };
    head.append(button(column.title, sort));
    return head;
  });
  show(0);
  const embedded = rows.filter((row) => row.replay).length;
  return section(
    "Cases",
    controls(search, solver.node, status.node),
    element(
      "div",
      { className: "scrolls" },
      element("table", { className: "cases" }, element("thead", {}, element("tr", {}, ...heads)), body),
    ),
    controls(previous, next, position),
    hint(
      `Click a case for its replay, message and log. ${countOf(embedded, "replay")} embedded: illegal outputs, worst ` +
        "cases and best cases first. Any other case shows the command that makes its replay.",
    ),
  );
}

/** Empty cells come last in either direction. */
function compareValues(one: string | number | undefined, other: string | number | undefined, sign: number): number {
  if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
  return (
    sign *
    (typeof one === "number" && typeof other === "number" ? one - other : compareCases(String(one), String(other)))
  );
}

function lineOf(row: PageRow, columns: readonly Column[], open: (row: PageRow) => void): HTMLElement {
  const cells = columns.map(({ isText, value }, index) => {
    const content = value(row);
    const text = typeof content === "string" ? content : formatValue(content);
    // The button makes the row reachable by keyboard. Its click reaches the row.
    return element(
      "td",
      { className: isText ? "text" : "" },
      index === 0 ? element("button", { type: "button" }, text) : text,
    );
  });
  return element("tr", { className: isFailure(row) ? "failed" : "", onclick: () => open(row) }, ...cells);
}

function formatValue(value: number | undefined): string {
  return value === undefined || Number.isInteger(value) ? formatNumber(value) : String(Number(value.toPrecision(6)));
}
