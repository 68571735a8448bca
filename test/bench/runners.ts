import { createRequire } from "node:module";
import { BehaviourTree, State } from "mistreevous";
import { createRunner } from "../../api/create-runner.ts";
import { fastest } from "./timing.ts";

const { BehaviorTree, Selector, Sequence, Task, SUCCESS, FAILURE } = createRequire(import.meta.url)("behaviortree");

const ROWS = Array.from({ length: 30 }, (_, row) => row);

/** Each gets the same conditions and actions, and gives a function that ticks. */
const CONTENDERS = {
  bough(holds, act) {
    const leaf = (type, row) => ({ id: `${type}${row}`, type, params: { name: `${type}${row}` } });
    const children = ROWS.map((row) => ({
      id: `row${row}`,
      type: "sequence",
      children: [leaf("condition", row), leaf("action", row)],
    }));
    const root = { id: "root", type: "priority", children };
    const runner = createRunner(
      { format: "bough", version: 1, main: "main", trees: { main: { root } } },
      {
        conditions: Object.fromEntries(ROWS.map((row) => [`condition${row}`, holds(row, true, false)])),
        actions: Object.fromEntries(ROWS.map((row) => [`action${row}`, { tick: act(row, "success") }])),
      },
    );
    return (tick) => runner.tick(tick);
  },
  mistreevous(holds, act) {
    const agent = Object.fromEntries(
      ROWS.flatMap((row) => [
        [`condition${row}`, holds(row, true, false)],
        [`action${row}`, act(row, State.SUCCEEDED)],
      ]),
    );
    const rows = ROWS.map((row) => `sequence { condition [condition${row}] action [action${row}] }`);
    const tree = new BehaviourTree(`root { selector { ${rows.join(" ")} } }`, agent);
    return () => tree.step();
  },
  behaviortree(holds, act) {
    const nodes = ROWS.map(
      (row) =>
        new Sequence({
          nodes: [new Task({ run: holds(row, SUCCESS, FAILURE) }), new Task({ run: act(row, SUCCESS) })],
        }),
    );
    const tree = new BehaviorTree({ tree: new Selector({ nodes }), blackboard: {} });
    return () => tree.step();
  },
  closures(holds, act) {
    const both = (first, second) => () => first() && second();
    const rows = ROWS.map((row) => both(holds(row, true, false), act(row, true)));
    return () => {
      for (const row of rows) if (row()) return;
    };
  },
};

/** One row's condition holds in each tick, each row in turn. The sum shows that the right action ran. */
function trialOf(name, ticks) {
  const game = { wanted: 0, sum: 0 };
  const holds = (row, yes, no) => () => (game.wanted === row ? yes : no);
  const act = (row, done) => () => {
    game.sum += row;
    return done;
  };
  const tick = CONTENDERS[name](holds, act);
  return () => {
    game.sum = 0;
    for (let index = 0; index < ticks; index++) {
      game.wanted = (7 * index) % ROWS.length;
      tick(index);
    }
    if (game.sum !== ticks * 14.5) throw new Error(`${name} ran the wrong actions.`);
  };
}

export async function measureRunners() {
  const ticks = { bough: 300_000, mistreevous: 15_000, behaviortree: 3000, closures: 300_000 };
  const times = await fastest(Object.fromEntries(Object.entries(ticks).map(([name, n]) => [name, trialOf(name, n)])));
  const each = Object.fromEntries(Object.entries(times).map(([name, ms]) => [name, (1e6 * ms) / ticks[name]]));
  const rival = Math.min(each.mistreevous, each.behaviortree);
  return [
    ...Object.entries(each).map(([name, value]) => ({ what: `a tick of 30 rows in ${name}`, value, unit: "ns" })),
    { what: "bough beside the faster library", value: rival / each.bough, unit: "times as fast", least: 15 },
    { what: "bare closures beside it", value: rival / each.closures, unit: "times as fast" },
  ];
}
