import { graphOf, idle, node } from "../graphs.ts";
import { NOW } from "./scene.ts";

// The scene of encounters. Nothing in it is left to chance, and only the archers can move.

const pack = {
  player: "Captain",
  auras: [{ name: "Banner" }],
  units: [
    { name: "Captain" },
    { name: "Spearman", health: 100, speed: 0, melee: { damage: 0, miss: 0 } },
    { name: "Archer", health: 100, ammo: 10, ranged: { damage: 10, miss: 0 } },
    { name: "Raider", health: 200, speed: 0, tags: ["wild"], melee: { damage: 5, miss: 0 } },
  ],
};

const pair = (name, type, side, position, heading = 0) => ({ name, type, side, position, heading, men: 2, width: 2 });

const scenario = {
  player: { position: [-30, 0], health: 500 },
  sides: [{ name: "Brigands", postures: [{ toward: "enemy", posture: "neutral" }], rules: { holdFire: true } }],
  points: [
    { name: "Camp", position: [-30, 0], radius: 5 },
    { name: "Wood", position: [0, -60], radius: 10, cover: true },
    { name: "Gate", position: [0, 30] },
  ],
  units: [{ name: "Fallen", type: "Spearman", side: "friend", position: [-20, 5], health: 0 }],
  squads: [
    pair("Spears", "Spearman", "friend", [0, 0]),
    pair("Bows", "Archer", "friend", [-10, 0]),
    pair("Raiders", "Raider", "enemy", [3, 0], 90),
    pair("Lurkers", "Raider", "Brigands", [0, -60]),
  ],
};

const director = () =>
  node("sideBySide", {}, [
    node("after", { seconds: 1 }, [
      node("sequence", {}, [
        node("setPhase", { phase: "skirmish" }),
        node("setScore", { points: 5 }),
        node("setObjective", { name: "Hold", needed: 2 }),
        node("updateObjective", { name: "Hold", how: "count" }),
      ]),
    ]),
    node("after", { seconds: 4, name: "late" }, [node("setScore", { points: 100, side: "Brigands" })]),
  ]);

/** At `NOW` each man has struck or shot twice, and the raiders have had the spears on their left from the start. */
export function battlefieldGraph(branch = idle(), more = {}) {
  const later = node("sequence", {}, [node("wait", { seconds: NOW }), node("succeed", {}, [branch]), idle()]);
  return graphOf(node("sideBySide", {}, [director(), later]), { pack, scenario: { ...scenario }, ...more });
}
