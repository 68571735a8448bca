import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const { error, stdout, stderr } = spawnSync("lua5.1", ["test/live/client-test.lua"], { encoding: "utf8" });
const isSkipped = error !== undefined && !process.env.REQUIRE_LUANTI;

test.skipIf(isSkipped)(
  `the Lua client keeps to the protocol in plain Lua 5.1${isSkipped ? " (skipped: no lua5.1)" : ""}`,
  () => {
    expect([stderr, stdout]).toEqual(["", "passed\n"]);
  },
);
