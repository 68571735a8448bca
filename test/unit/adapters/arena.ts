import { castRefusal, defaultTarget } from "../../../game/refusal.ts";
import { findNamed } from "../../../runtime/named.ts";
import { graphOf, idle, node, play } from "../graphs.ts";

export const damage = (amount, more = {}) => ({ type: "damage", amount, ...more });
export const aura = (name, more = {}) => ({ type: "aura", aura: name, ...more });
export const dummy = (more = {}) => ({ name: "Dummy", position: [20, 0], health: 1e9, passive: true, ...more });

/** A graph with a pack in which nothing is left to chance unless a test says so. */
export function arenaGraph(root, { hero = {}, types = [], scenario = {}, graph = {}, ...pack } = {}) {
  return graphOf(root, {
    pack: { player: "Hero", units: [{ name: "Hero", powers: { mana: { max: 1000 } }, ...hero }, ...types], ...pack },
    scenario: { duration: 3600, player: { target: "Dummy" }, units: [dummy()], ...scenario },
    ...graph,
  });
}

export const arena = (root, settings?) => play(arenaGraph(root, settings));

export const wait = (seconds) => node("wait", { seconds });

/** Once through, and then nothing more. */
export const inOrder = (...steps) => node("sequence", {}, [...steps, idle()]);

/** Why the player could not cast each of these spells now. */
export function refusalsIn({ host: { game } }, ...names) {
  return names
    .map((name) => findNamed(game.catalog.spells, name))
    .map((spell) => castRefusal(game, spell, defaultTarget(game, spell)));
}
