import { caseNameOf } from "@stackbench/core";
import type { PageRow, RunInfo } from "../../page-data.ts";
import { button, element, hint } from "../dom.ts";
import { replayView } from "../replay/replay-view.ts";

export function caseDialog(runs: readonly RunInfo[]): { node: HTMLElement; open(row: PageRow): void } {
  const node = element("dialog", { ariaLabel: "Case" });
  const open = (row: PageRow): void => {
    const replay = row.replay && replayView(row.replay, node);
    const title = element("h2", {}, `${row.solver} on ${row.case}: ${row.status}`);
    const content = element("div", { tabIndex: -1 });
    if (replay) content.append(replay.node);
    else if (row.message) content.append(element("p", { className: "fault" }, row.message));
    if (row.files)
      content.append(
        hint("This replay is not embedded. Make it with:"),
        element("pre", {}, viewCommand(row, runs[row.run])),
      );
    if (row.log) content.append(element("h3", {}, "Log"), element("pre", {}, row.log));
    node.replaceChildren(
      element(
        "div",
        { className: "dialog-head" },
        title,
        button("Close", () => node.close()),
      ),
      content,
    );
    node.onclose = () => replay?.pause();
    node.showModal();
    // Not the Close button, or the space bar would close the replay instead of playing it.
    content.focus({ preventScroll: true });
  };
  return { node, open };
}

function viewCommand({ seed = "", files }: PageRow, run: RunInfo | undefined): string {
  const inRun = (file = ""): string => quoted(`${run?.path}/${file}`);
  if (files?.input) return `stackbench view ${inRun(files.input)} ${inRun(files.output)}`;
  return `stackbench gen --seeds ${seed} --out in\nstackbench view in/${caseNameOf(seed)}.txt ${inRun(files?.output)}`;
}

function quoted(path: string): string {
  return /^[\p{L}\p{N}_./\\~=:-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
