import { graphOf, play } from "../graphs.ts";

export const damage = (amount, more = {}) => ({ type: "damage", amount, ...more });
export const aura = (name, more = {}) => ({ type: "aura", aura: name, ...more });
export const dummy = (more = {}) => ({ name: "Dummy", position: [20, 0], health: 1e9, passive: true, ...more });

/** A graph with a pack in which nothing is left to chance unless a test says so. */
export function arenaGraph(root, { hero = {}, types = [], scenario = {}, ...pack } = {}) {
  return graphOf(root, {
    pack: { player: "Hero", units: [{ name: "Hero", powers: { mana: { max: 1000 } }, ...hero }, ...types], ...pack },
    scenario: { duration: 3600, player: { target: "Dummy" }, units: [dummy()], ...scenario },
  });
}

export const arena = (root, settings?) => play(arenaGraph(root, settings));
