import { prepareMock } from "../../adapters/mock/prepare.ts";
import { startMock } from "../../adapters/mock/start.ts";
import { library } from "../../nodes/index.ts";
import { nodesOfTree } from "../../runtime/graph/walk.ts";
import { fastest } from "./timing.ts";

const SECONDS = 20;
const MEN = 5;

const hit = [{ type: "damage", amount: 5 }];
const pack = {
  player: "Soldier",
  auras: [{ name: "Mark", kind: "debuff", duration: 4 }],
  spells: [
    { name: "Strike", range: 30, effects: hit },
    { name: "Brand", range: 30, cooldown: 6, effects: [{ type: "aura", aura: "Mark" }] },
  ],
  units: [{ name: "Soldier", health: 1e6, speed: 3, melee: { damage: 5 }, powers: { rage: { max: 100 } } }],
};

/** No condition of these ever holds, so each is asked on every tick. */
const QUESTIONS = [
  "player.hp < 10",
  "target.alive && target.hp < 5",
  "target.debuffRemains('Mark') > 10",
  "player.power('rage') < 20 || player.cc",
  "squad.spirit < 0",
];

/** 50 nodes. All but three are visited on every tick, and one asks about the unit's neighbours. */
function soldierTree() {
  let last = 0;
  const node = (type, more) => ({ id: `n${++last}`, type, ...more });
  const cast = (spell, when) => node("cast", { when, params: { spell, face: true } });
  const group = () => node("priority", { children: QUESTIONS.map((when) => node("setTarget", { when })) });
  const children = [
    node("setTarget", { when: "!target.alive" }),
    node("check", { params: { condition: "allEnemies.around(player, 8) > 99" } }),
    node("onEvent", {
      params: { event: "damage", own: true, filter: "event.amount > 99" },
      children: [cast("Strike")],
    }),
    node("check", { params: { condition: "squad.threatened && squad.menLeft == 0" } }),
    ...Array.from({ length: 7 }, group),
    cast("Brand", "!target.debuff('Mark')"),
    cast("Strike"),
  ];
  return { root: node("priority", { children }) };
}

/** Pairs of squads in melee, on a grid of one density. */
function battle(count) {
  const columns = Math.ceil(Math.sqrt(count / MEN / 2));
  const squads = Array.from({ length: count / MEN }, (_, index) => {
    const [pair, isEnemy] = [Math.floor(index / 2), index % 2 === 1];
    const position = [40 * (pair % columns) + (isEnemy ? 8 : 0), 40 * Math.floor(pair / columns)];
    const side = isEnemy ? "enemy" : "friend";
    return {
      name: `S${index}`,
      type: "Soldier",
      men: MEN,
      side,
      position,
      heading: isEnemy ? 180 : 0,
      unitTree: "soldier",
    };
  });
  const trees = { main: { root: { id: "main", type: "wait", params: { seconds: 99 } } }, soldier: soldierTree() };
  if (nodesOfTree("", trees.soldier).length !== 50) throw new Error("The tree must have 50 nodes.");
  const scenario = { duration: SECONDS, squads, player: { position: [-200, 0] } };
  return prepareMock({ format: "bough", version: 1, main: "main", trees, pack, scenario }, { library });
}

/** Whole runs, from building the world on. The small battle is fought ten times over. */
export async function measureArmies() {
  const [small, large] = [battle(50), battle(500)];
  const fight = (prepared) => startMock(prepared, { seed: 1 }).finish();
  const { few, many } = await fastest({ few: () => Array(10).fill(small).map(fight), many: () => fight(large) }, 15);
  return [
    {
      what: "500 units with a 50-node tree each, over real time",
      value: (1000 * SECONDS) / many,
      unit: "×",
      least: 10,
    },
    { what: "500 such units over 50", value: (10 * many) / few, unit: "×", most: 15 },
  ];
}
