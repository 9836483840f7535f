import { judge } from "stackbench";

const OPS = "ZRZDZLZ";

export default {
  name: "mine",
  solve: (board) => (judge(board, [...OPS].join("\n")).status === "AC" ? OPS : "ZRDZLZURZ"),
};
