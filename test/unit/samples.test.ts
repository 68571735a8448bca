import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadMesher } from "../../adapters/mock/paths/mesher.ts";
import { runGraph, serializeGraph } from "../../api/index.ts";
import { toggleFlag } from "../../web/edits/reshape.ts";
import { play, problemsOf, sample, samplePath } from "./graphs.ts";

await loadMesher();

/** The nodes that each sample is about. */
const KEY_NODES = {
  "melee-weaving": ["weave", "attack", "finish"],
  "multi-dot": ["spread"],
  healer: ["lowest", "potion", "barrier"],
  "pvp-hunter": ["trap-button", "hold"],
  "auto-loot": ["open", "junk", "no-meat", "vendor"],
  "stuck-recovery": ["jump", "avoid", "replan"],
  "cross-zone": ["cross", "farm"],
  "gathering-tour": ["plan", "walk"],
  "luanti-hunter": ["count-recovery", "loot", "rungs"],
  "boss-fight": ["fire", "interrupt", "imps"],
  "squad-ambush": ["trap", "strike", "reinforce"],
  "wave-defence": ["set", "save"],
  kiting: ["kite", "slow"],
  "full-loop": ["patrol", "rest", "loot", "sell", "buy", "revive"],
};
/** The longest that a fight may go without the player acting, besides the latency. A melee class waits for energy. */
const LONGEST_WAIT = { "melee-weaving": 3.4, "pvp-hunter": 1.5 };
/** The published case runs out of mana, and waiting for the price of its one spell is no stall. */
const LEAST_POWER = { "reference-frost-mage": 246.5 };
/**
 * Answers that it may wait for in a row. To close in on a new target takes the change, a path and the move. Where
 * targets die to spells in flight, a cast is refused before the change and the next cast, and one off the global
 * cooldown may come between.
 */
const ROUND_TRIPS = { "full-loop": 3, "wave-defence": 3, "boss-fight": 4 };
/** Those of real classes, which run out of mana and refresh their DoTs, have tests of their own. */
const names = readdirSync("samples").flatMap((file) => /^(?!classic-)(.*)\.bough\.json$/.exec(file)?.[1] ?? []);

function withLatency(graph, latency) {
  const scenario = typeof graph.scenario === "string" ? { base: graph.scenario } : graph.scenario;
  return { ...graph, scenario: { ...scenario, latency } };
}

describe.each(names)("%s", (name) => {
  const graph = sample(name);

  test("is canonical, has a description and no problems, and is in the gallery", () => {
    expect([serializeGraph(graph), problemsOf(graph)]).toEqual([readFileSync(samplePath(name), "utf8"), []]);
    expect(graph.description.length).toBeLessThan(110);
    expect(readFileSync("web/gallery/Gallery.tsx", "utf8")).toMatch(new RegExp(`[ "]${name}"?:`));
  });

  test.each(KEY_NODES[name] ?? [])("fails a check with %s disabled", async (id) => {
    const { checks } = await runGraph(toggleFlag(graph, [id], "disabled").graph);
    expect(checks.some(({ passed }) => !passed)).toBe(true);
  });

  test.each([0, 0.1, 0.3])("passes its checks at %s s of latency, casts nothing twice, and never stalls", (latency) => {
    for (const seed of [1, 2, 3]) {
      const run = play(withLatency(graph, latency), seed);
      const { game } = run.host;
      const sent = [];
      const wasted = [];
      const send = game.send.bind(game);
      game.send = (command, node) => {
        const order = send(command, node);
        if (command.type === "cast" || command.type === "useItem") sent.push(order);
        return order;
      };
      const ends = new Map();
      let idleSince = 0;
      let longestWait = 0;
      while (!run.host.ended) {
        run.host.step();
        const { time, player, units, gcdEndsAt } = game.frame;
        const isDry = name in LEAST_POWER && player.powers[0].value < LEAST_POWER[name];
        if (isDry || !player.combat || player.cast || player.moving || gcdEndsAt > time) idleSince = time;
        longestWait = Math.max(longestWait, time - idleSince);
        // A ticking aura that is put on again while over half of it is left was cast twice.
        for (const unit of units) {
          for (const aura of unit.auras.filter(({ type, sourceId }) => type.tick && sourceId === player.id)) {
            if (ends.has(aura) && ends.get(aura) !== aura.endsAt && ends.get(aura) - time > aura.type.duration / 2)
              wasted.push(aura.id);
            ends.set(aura, aura.endsAt);
          }
        }
      }
      expect({
        failed: run.host.result().checks.filter(({ passed }) => !passed),
        wasted,
        refused: sent.filter(({ state, reason }) => state === "refused" && /cooldown|busy|afford/.test(reason)),
      }).toEqual({ failed: [], wasted: [], refused: [] });
      expect(longestWait).toBeLessThanOrEqual((LONGEST_WAIT[name] ?? 0.1) + (ROUND_TRIPS[name] ?? 2) * latency + 1e-9);
    }
  });
});

test("across zones, a novice takes the other route", async () => {
  const graph = sample("cross-zone");
  graph.scenario.player.level = 5;
  const { checks, player } = await runGraph(graph);
  expect([checks.every(({ passed }) => passed), player.position[1] < 813]).toEqual([true, true]);
});

test.each([1, 2])("auto loot goes on fighting with a bag limit of %s", async (bagLimit) => {
  expect((await runGraph(sample("auto-loot"), { settings: { bagLimit } })).metrics.kills).toBe(8);
});

test.each(["rotation", "loot", "recovery"])(
  "the %s template is canonical, has no problems and passes its checks",
  async (name) => {
    const graph = sample(`templates/${name}`);
    const { checks, metrics } = await runGraph(graph);
    expect([serializeGraph(graph), problemsOf(graph)]).toEqual([
      readFileSync(samplePath(`templates/${name}`), "utf8"),
      [],
    ]);
    expect([checks.filter(({ passed }) => !passed), metrics.casts + metrics.stuck > 1]).toEqual([[], true]);
  },
);
