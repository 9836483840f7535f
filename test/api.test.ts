import { expect, test } from "vitest";
import * as api from "../dist/api.js";

test("the library exports exactly what is promised", () => {
  expect(Object.keys(api).sort()).toEqual(["InputError", "formatBoard", "generate", "judge", "parseBoard"]);
  expect(api.judge(api.parseBoard("2\n0 0\n1 1"), "Z R Z D Z L Z")).toEqual({
    status: "AC",
    score: 17,
    moves: 3,
    cardsLeft: 0,
  });
});
