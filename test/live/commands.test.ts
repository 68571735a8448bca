import { readFileSync } from "node:fs";
import { test as base, describe, expect } from "vitest";
import { readRecording } from "../../debugger/recording/file.ts";
import { graphOf, idle, node } from "../unit/graphs.ts";
import { fileOf, HUNTER, noLuanti, start, startBough } from "./processes.ts";

/** Whatever a test has started is ended with it. */
const test = base.extend({
  bough: async ({ task: _ }, use) => {
    const all = [];
    await use((...args) => {
      all.push(typeof args[0] === "string" ? startBough(...args) : start(...args));
      return all.at(-1);
    });
    await Promise.all(all.map((one) => one.kill("SIGTERM")));
  },
});
const LONG = 150_000;
const GAME_ADDRESS = /http:\S+:(\d+)\/game/;

const say = (message) => node("log", { message });
const goTo = (to) => node("moveTo", { to: `point(${to})` });
const errand = fileOf(
  "errand.json",
  graphOf(node("sequence", {}, [goTo("4, 0"), say("half way"), goTo("30, 0")]), {
    scenario: { duration: 100, stopWhenDone: true, expect: [{ that: "player.position == point(30, 0)" }] },
  }),
);

describe.concurrent("with the mock over the protocol", () => {
  for (const scheme of ["http", "ws"]) {
    test(
      `the game is killed and restarted in mid-run, by ${scheme}`,
      async ({ bough }) => {
        const record = fileOf(`${scheme}.bough-run`, "");
        const host = bough("run", errand, "--game", "live", "--port", "0", "--json", "--record", record);
        const url = (await host.says(GAME_ADDRESS))[0].replace("http", scheme);
        const game = bough("mock", errand, "--url", url);
        await host.says(/half way/);
        await game.kill();
        await host.says(/Running nodes were halted/);
        bough("mock", errand, "--url", url);
        expect([await host.exit(), JSON.parse(host.stdout).checks[0].passed]).toEqual([0, true]);
        expect(readRecording(readFileSync(record)).warning).toBe(null);
      },
      LONG,
    );

    test(
      `the host is killed and restarted in mid-run, by ${scheme}`,
      async ({ bough }) => {
        const host = bough("run", errand, "--game", "live", "--port", "0");
        const [address, port] = await host.says(GAME_ADDRESS);
        const game = bough("mock", errand, "--url", address.replace("http", scheme));
        await host.says(/half way/);
        await host.kill();
        await game.says(/The host has stopped answering/);
        const again = bough("run", errand, "--game", "live", "--port", port, "--json");
        expect([await again.exit(), JSON.parse(again.stdout).player.position]).toEqual([0, [30, 0, 0]]);
      },
      LONG,
    );
  }

  test(
    "an interrupt stops the run and prints its result, and a graph that does not fit is refused",
    async ({ bough }) => {
      const host = bough(
        "run",
        fileOf("idle.json", graphOf(idle())),
        "--game",
        "live",
        "--port",
        "0",
        "--duration",
        "none",
        "--json",
      );
      const [address, port] = await host.says(GAME_ADDRESS);
      bough("mock", "--url", address);
      await host.says(/is connected/);
      expect([await host.kill("SIGINT"), JSON.parse(host.stdout).status]).toEqual([0, "running"]);
      const misfit = bough("run", HUNTER, "--game", "live", "--port", port);
      expect(await misfit.exit()).toBe(2);
      expect(misfit.output).toMatch(
        /luanti-hunter.bough.json:\d+:\d+: error: node "mend", spell: There is no spell "Mend"/,
      );
    },
    LONG,
  );

  test(
    "the examples on the protocol's page pass the probe",
    async ({ bough }) => {
      const examples = Array.from(
        readFileSync("docs/protocol.md", "utf8").matchAll(/```js\n(.*?)```/gs),
        ([, code]) => code,
      );
      const verdicts = examples.map(async (code) => {
        const probe = bough("probe", "--port", "0");
        bough(["--input-type=module", "--eval", code], { BOUGH_URL: (await probe.says(GAME_ADDRESS))[0] });
        return [
          await probe.exit(),
          probe.stdout
            .trim()
            .split("\n")
            .filter((line) => !line.startsWith("passed")),
        ];
      });
      expect(await Promise.all(verdicts)).toEqual(new Array(2).fill([0, ["0 failures, 0 warnings"]]));
    },
    LONG,
  );
});

describe.concurrent.skipIf(noLuanti)(`with a Luanti server${noLuanti ? ` (skipped: ${noLuanti})` : ""}`, () => {
  const isThere = (pid) => {
    try {
      return !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  };
  const hunter = JSON.parse(readFileSync(HUNTER, "utf8"));

  test(
    "the hunter gets unstuck, kills three and loots three, and the server goes afterwards",
    async ({ bough }) => {
      const host = bough("run", HUNTER, "--game", "luanti", "--json");
      const [, pid] = await host.says(/process (\d+)/);
      expect(await host.exit(), host.output).toBe(0);
      const { checks, metrics } = JSON.parse(host.stdout);
      expect([
        checks.map(({ passed }) => passed),
        metrics.stuck > 0,
        metrics.kills >= 3,
        metrics.looted >= 3,
        isThere(pid),
      ]).toEqual([[true, true, true], true, true, true, false]);
    },
    LONG,
  );

  test(
    "the server is killed in mid-run, comes back, and the hunt is finished",
    async ({ bough }) => {
      const host = bough("run", HUNTER, "--game", "luanti", "--duration", "100", "--json");
      const [, pid] = await host.says(/process (\d+)/);
      await host.says(/is connected/);
      process.kill(Number(pid), "SIGKILL");
      await host.says(/Running nodes were halted/);
      expect(await host.exit(), host.output).toBe(0);
    },
    LONG,
  );

  test(
    "the host is killed in mid-run, and another goes on in the same world",
    async ({ bough }) => {
      const told = structuredClone(hunter);
      told.trees["get unstuck"].root.children.push({ id: "told", type: "log", params: { message: "free again" } });
      const host = bough("run", fileOf("told.json", told), "--game", "luanti");
      const [, port] = await host.says(/http:\S+:(\d+)\//);
      const [, pid] = await host.says(/process (\d+)/);
      await host.says(/free again/);
      await host.kill();
      const rest = {
        ...hunter,
        scenario: {
          ...hunter.scenario,
          expect: [{ at: 0, that: "player.position.x > 8" }, { that: "vars.kills >= 3" }],
        },
      };
      const again = bough("run", fileOf("rest.json", rest), "--game", "live", "--port", port);
      expect(await again.exit(), again.output).toBe(0);
      // With no host, it ends by itself.
      await expect.poll(() => isThere(pid), { timeout: 60_000 }).toBe(false);
    },
    LONG,
  );

  test(
    "the game's own action, condition and field work, and so do sight and a way round a zone",
    async ({ bough }) => {
      const steps = [
        node("check", {
          condition: "!game.surrounded && allEnemies.count(u => u.los) == 3 && allEnemies.first.biteIn == 0",
        }),
        node("invert", {}, [node("action", { name: "Taunt", radius: 2 })]),
        node("avoidZone", { at: "point(3.5, 6.5)", radius: 2 }),
        node("canReach", { to: "point(3.5, 2.5)" }),
        // From there, the pillars hide two of the three.
        goTo("3.5, 2.5"),
        node("check", { condition: "allEnemies.count(u => u.los) == 1" }),
        node("action", { name: "Taunt", radius: 40 }),
        node("waitUntil", { condition: "enemies.count == 3", timeout: 5 }),
      ];
      const scenario = {
        stopWhenDone: true,
        expect: [{ that: "vars.pathLength > 9 && vars.pathLength < 16" }, { that: "enemies.count == 3" }],
      };
      const host = bough(
        "run",
        fileOf("own.json", graphOf(node("sequence", {}, steps), { scenario })),
        "--game",
        "luanti",
      );
      expect(await host.exit(), host.output).toBe(0);
    },
    LONG,
  );

  test(
    "the bridge passes the probe",
    async ({ bough }) => {
      const probe = bough("probe", "--game", "luanti", "--port", "0");
      expect(await probe.exit(), probe.output).toBe(0);
    },
    LONG,
  );
});
