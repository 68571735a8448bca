import { expect } from "vitest";
import { cast, graphOf, idle, node, play, problemsOf } from "../graphs.ts";

export const WOWSIMS = { wowsims: 1 };

/** One plain weapon, so that every swing deals the same. */
export const blade = (tag = "sword", every = 2) => ({ damage: 100, every, tags: [tag] });

/**
 * A target with no armour and 10 levels below the player, which no weapon misses or glances off. Nothing crits unless
 * `stats` says so, and 1% of spells miss.
 */
export function fight(name, rows, { seconds = 30, distance = 4, heading = 0, stats = {}, ...chosen } = {}) {
  const character = { race: "Undead", stats: { spellHit: 100, spellCrit: -100, meleeCrit: -100, ...stats }, ...chosen };
  const boss = { name: "Boss", level: 50, health: 1e6, lastsTheFight: true, passive: true, combat: true };
  const graph = graphOf(node("priority", {}, rows.length > 0 ? rows : [idle()]), {
    pack: { base: `classic-${name}`, character },
    scenario: {
      duration: seconds,
      player: { position: [0, 0], heading: 0, target: "Boss" },
      units: [{ ...boss, heading, position: [distance, 0], stats: { armor: 0 } }],
    },
  });
  expect(problemsOf(graph)).toEqual([]);
  const run = play(graph);
  const { frame } = run.host.game;
  const statOf = (unit, stat) => unit.statValues[frame.rulebook.stats.findIndex(({ name }) => name === stat)];
  return Object.assign(run, {
    stat: (stat) => statOf(frame.player, stat),
    petStat: (stat) => statOf(frame.player.pet, stat),
    bossStat: (stat) => statOf(frame.unit(frame.player.targetId), stat),
  });
}

export const finished = (...args: Parameters<typeof fight>) => fight(...args).until(Number.POSITIVE_INFINITY);
export const once = (spell, when = "true") => cast(spell, { when: `${when} && !player.used("${spell}", 1000)` });
export const near = (amounts) => amounts.map((amount) => expect.closeTo(amount, 5));
