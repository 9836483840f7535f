import { expect, test } from "vitest";
import { fromRoot } from "../src/store/root.ts";
import { enterTemporaryFolder, pretendPlatform } from "./folders.ts";

test("a path from Windows is stored with forward slashes, and elsewhere a backslash is part of a name", () => {
  enterTemporaryFolder();
  expect(fromRoot("lib\\a.hpp")).toBe("lib\\a.hpp");
  pretendPlatform("win32");
  expect(fromRoot("lib\\a.hpp")).toBe("lib/a.hpp");
});
