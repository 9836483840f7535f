import { cellsByLabel, type Solver, walk } from "@stackbench/simulator";

/** Clears the pairs in label order. */
const sequential: Solver = {
  name: "sequential",
  params: {},
  solve(board) {
    let position = 0;
    let ops = "";
    for (const [first, second] of cellsByLabel(board)) {
      ops += `${walk(board.n, position, first)}Z${walk(board.n, first, second)}Z`;
      position = second;
    }
    return ops;
  },
};

export default sequential;
