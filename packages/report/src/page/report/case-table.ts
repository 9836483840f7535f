import { compareCases, formatCount, STATUSES } from "@stackbench/results/figures";
import type { PageRow } from "../../page-data.ts";
import { button, checkbox, choice, controls, element, filter, hint, section } from "../dom.ts";
import { type Column, everyRow, isTroubled, type Line, type Listing, sideBySide, type Value } from "./case-lines.ts";
import type { Comparison } from "./comparison.ts";

const PAGE_SIZE = 50;
const VIEWS = ["every row", "the compared two, side by side"];

export interface TableOptions {
  sides: readonly string[];
  comparison: Comparison;
  startsPaired: boolean;
  /** `order` holds the rows as the table lists them. */
  open(row: PageRow, order: readonly PageRow[]): void;
}

export function caseTable(
  rows: readonly PageRow[],
  { sides, comparison, startsPaired, open }: TableOptions,
): HTMLElement {
  let listing: Listing;
  let page = 0;
  const [head, body, position] = [element("tr"), element("tbody"), element("span", { role: "status" })];
  const show = (wanted: number): void => {
    const matching = listing.lines.filter(matches);
    const lastPage = Math.max(0, Math.ceil(matching.length / PAGE_SIZE) - 1);
    page = Math.min(wanted, lastPage);
    const openLine = (line: Line): void =>
      open(
        line.rows[0],
        matching.map((one) => one.rows[0]),
      );
    const shown = matching.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    body.replaceChildren(...shown.map((line) => tableRow(line, listing.columns, () => openLine(line))));
    position.textContent = `${formatCount(matching.length, "row")}, page ${page + 1} of ${lastPage + 1}`;
    previous.disabled = page === 0;
    next.disabled = page === lastPage;
  };
  const refilter = (): void => show(0);
  const relist = (): void => {
    const isPaired = view.select.selectedIndex === 1;
    listing = isPaired ? sideBySide(comparison) : everyRow(rows);
    solver.node.hidden = isPaired;
    head.replaceChildren(...sortingHeads(listing, refilter));
    refilter();
  };
  const previous = button("Previous", () => show(page - 1));
  const next = button("Next", () => show(page + 1));
  const search = element("input", {
    type: "search",
    placeholder: "Case or message",
    ariaLabel: "Filter",
    oninput: refilter,
  });
  const view = choice("List", VIEWS, relist, Number(startsPaired && comparison.pairs.length > 0));
  view.node.hidden = !comparison.match;
  const solver = filter("Solver", "all", sides, refilter);
  const status = filter("Status", "all", STATUSES, refilter);
  const troubled = checkbox("Only failed or uncleared", refilter);
  const matches = (line: Line): boolean =>
    (!troubled.input.checked || isTroubled(line)) &&
    line.rows.some(
      (row) =>
        (solver.node.hidden || solver.admits(row.solver)) &&
        status.admits(row.status) &&
        `${row.case} ${row.storedAs} ${row.message}`.toLowerCase().includes(search.value.trim().toLowerCase()),
    );
  comparison.follow(relist);

  const embedded = rows.filter((row) => row.replay).length;
  return section(
    "Cases",
    controls(view.node, search, solver.node, status.node, troubled.node),
    element(
      "div",
      { className: "scrolls" },
      element("table", { className: "cases" }, element("thead", {}, head), body),
    ),
    controls(previous, next, position),
    hint(
      `Click a case for its replay and log. ${formatCount(embedded, "replay")} embedded: failures, the largest changes, ` +
        "and the worst and best cases first. Any other case shows the command that makes its replay.",
    ),
  );
}

function sortingHeads({ columns, lines }: Listing, onSort: () => void): HTMLElement[] {
  const heads = columns.map(({ title, className }, index) => {
    const head = element("th", { className });
    const sort = (): void => {
      const sign = head.ariaSort === "ascending" ? -1 : 1;
      for (const other of heads) other.ariaSort = null;
      head.ariaSort = sign > 0 ? "ascending" : "descending";
      lines.sort((one, other) => compareValues(one.values[index], other.values[index], sign));
      onSort();
    };
    head.append(button(title, sort));
    return head;
  });
  return heads;
}

/** Empty cells come last in either direction. */
function compareValues(one: Value, other: Value, sign: number): number {
  if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
  return (
    sign *
    (typeof one === "number" && typeof other === "number" ? one - other : compareCases(String(one), String(other)))
  );
}

function tableRow(line: Line, columns: readonly Column[], onclick: () => void): HTMLElement {
  // The button makes the row reachable by keyboard. Its click reaches the row.
  const cells = line
    .texts()
    .map((text, index) =>
      element(
        "td",
        { className: columns[index]?.className ?? "" },
        index === 0 ? element("button", { type: "button" }, text) : text,
      ),
    );
  return element("tr", { className: isTroubled(line) ? "failed" : "", onclick }, ...cells);
}
