import { graphOf, idle, node, play } from "../../graphs.ts";

const sure = { miss: 0 };

/** Nothing in it is left to chance. */
const PACK = {
  player: "Hero",
  spells: [{ name: "Bolt", castTime: 1, range: 100, effects: [{ type: "damage", amount: 10 }] }],
  auras: [{ name: "Mark", duration: 5 }],
  units: [
    { name: "Hero" },
    { name: "Post", health: 100, speed: 0, aggro: 0 },
    { name: "Walker", health: 100, speed: 4, aggro: 0 },
    { name: "Sword", health: 100, speed: 4, reach: 0.5, melee: { damage: 10, ...sure } },
    { name: "Bow", health: 100, speed: 4, reach: 0.5, ammo: 2, ranged: { damage: 10, ...sure } },
  ],
};

export const all = (...children) => node("sideBySide", {}, children);
export const steps = (...children) => node("sequence", {}, children);
export const at = (seconds, ...children) => node("after", { seconds }, [steps(...children)]);
export const say = (message) => node("log", { message });
export const set = (name, value) => node("setVariable", { name, value });
export const post = (name, position, more = {}) => ({ name, type: "Post", position, ...more });
export const squad = (name, type, position, more = {}) => ({ name, type, position, men: 4, ...more });
export const ours = (name, type, position, more = {}) => squad(name, type, position, { side: "friend", ...more });
export const order = (kind, name, params = {}, more = {}) =>
  node(`order${kind}`, { squad: `squad('${name}')`, ...params }, undefined, more);

/** The player looks on from afar. */
export function fieldGraph(director, { trees = {}, graph = {}, rules = undefined, main = idle(), ...scenario } = {}) {
  const roots = Object.entries({ director, ...trees }).map(([name, root]) => [name, root.root ? root : { root }]);
  return graphOf(main, {
    trees: Object.fromEntries(roots),
    pack: { ...PACK, ...(rules && { rules: { squads: rules } }) },
    scenario: { duration: 600, director: "director", player: { position: [0, -500] }, ...scenario },
    ...graph,
  });
}

/** `said` has what Log nodes have written, each with its time. */
export function field(director, settings?, seed = 1) {
  const said = [];
  const run = play(fieldGraph(director, settings), seed, {
    onLog: ({ time, message }) => said.push(`${time} ${message}`),
  });
  const signals = (topic) =>
    run.events.filter((event) => event.topic === topic).map(({ time, name }) => `${time} ${name}`);
  return Object.assign(run, { said, signals });
}
