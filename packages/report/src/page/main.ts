import type { PageData } from "../page-data.ts";
import { element } from "./dom.ts";
import { replayView } from "./replay/replay-view.ts";
import { reportView } from "./report/report-view.ts";
import "./style.css";

const data: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");
document.title = `${data.title} · stackbench`;
const header = element("header", {}, element("p", { className: "brand" }, "stackbench"), element("h1", {}, data.title));
const content =
  data.kind === "report"
    ? reportView(data.report)
    : [element("section", {}, replayView(data.attempts, document.body, new AbortController().signal))];
document.body.append(element("main", {}, header, ...content));
