import { createRequire } from "node:module";
import { BehaviourTree, State } from "mistreevous";
import { createRunner } from "../../api/create-runner.ts";
import { fastest } from "./timing.ts";

const { BehaviorTree, Selector, Sequence, Task, SUCCESS, FAILURE } = createRequire(import.meta.url)("behaviortree");

const ROWS = Array.from({ length: 30 }, (_, row) => row);

const leaf = (type, row) => ({ id: `${type}${row}`, type, params: { name: `${type}${row}` } });
const byRow = (prefix, make) => Object.fromEntries(ROWS.map((row) => [`${prefix}${row}`, make(row)]));
const actionsOf = (act) => byRow("action", (row) => ({ tick: act(row, "success") }));

function priorityGraph(children, variables = {}) {
  const root = { id: "root", type: "priority", children };
  return { format: "bough", version: 1, main: "main", variables, trees: { main: { root } } };
}

/** Its agents share one set of functions, as Bough's do. */
const inMistreevous = (writeRow) => (holds, act, agents) => {
  const agent = {
    ...byRow("condition", (row) => holds(row, true, false)),
    ...byRow("action", (row) => act(row, State.SUCCEEDED)),
  };
  const definition = `root { selector { ${ROWS.map(writeRow).join(" ")} } }`;
  const trees = Array.from({ length: agents }, () => new BehaviourTree(definition, agent));
  return (tick) => trees[tick % agents].step();
};

/** Each gets the same conditions and actions, and gives a function that ticks the next agent. */
const RUNNERS = {
  bough(holds, act, agents) {
    const graph = priorityGraph(
      ROWS.map((row) => ({
        id: `row${row}`,
        type: "sequence",
        children: [leaf("condition", row), leaf("action", row)],
      })),
    );
    const options = { conditions: byRow("condition", (row) => holds(row, true, false)), actions: actionsOf(act) };
    const runners = Array.from({ length: agents }, () => createRunner(graph, options));
    return (tick) => runners[tick % agents].tick(tick);
  },
  /** Expressions read only variables, so handing over the game's state is part of each tick. */
  "bough with when"(_holds, act) {
    const rows = ROWS.map((row) => ({ ...leaf("action", row), when: `vars.wanted == ${row}` }));
    const runner = createRunner(priorityGraph(rows, { wanted: { initial: 0 } }), { actions: actionsOf(act) });
    return (tick, wanted) => {
      runner.setVariable("wanted", wanted);
      runner.tick(tick);
    };
  },
  mistreevous: inMistreevous((row) => `sequence { condition [condition${row}] action [action${row}] }`),
  "mistreevous with guards": inMistreevous((row) => `action [action${row}] while(condition${row})`),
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
function trialOf(name, ticks, agents) {
  const game = { wanted: 0, sum: 0 };
  const holds = (row, yes, no) => () => (game.wanted === row ? yes : no);
  const act = (row, done) => () => {
    game.sum += row;
    return done;
  };
  const tick = RUNNERS[name](holds, act, agents);
  return () => {
    game.sum = 0;
    for (let index = 0; index < ticks; index++) {
      game.wanted = (7 * index) % ROWS.length;
      tick(index, game.wanted);
    }
    if (game.sum !== ticks * 14.5) throw new Error(`${name} ran the wrong actions.`);
  };
}

/** `ticks` has Bough first. It is compared with the fastest of the other libraries. */
async function measureShape(shape, ticks, { agents = 1, least } = {}) {
  const trials = Object.entries(ticks).map(([name, count]) => [name, trialOf(name, count, agents)]);
  const times = await fastest(Object.fromEntries(trials));
  const each = Object.entries(times).map(([name, ms]) => ({ name, value: (1e6 * ms) / ticks[name] }));
  const [ours, ...others] = each;
  const rival = Math.min(...others.filter(({ name }) => name !== "closures").map(({ value }) => value));
  return [
    ...each.map(({ name, value }) => ({ what: `${shape}: a tick in ${name}`, value, unit: "ns" })),
    { what: `${shape}: bough beside the fastest rival`, value: rival / ours.value, unit: "times as fast", least },
  ];
}

export async function measureRunners() {
  const plain = { bough: 300_000, mistreevous: 15_000, behaviortree: 3000, closures: 300_000 };
  const guarded = { "bough with when": 150_000, mistreevous: 15_000, "mistreevous with guards": 1500 };
  return [
    ...(await measureShape("30 rows", plain, { least: 12 })),
    ...(await measureShape("30 rows, 1,000 agents", { bough: 60_000, mistreevous: 15_000 }, { agents: 1000 })),
    ...(await measureShape("30 rows with when", guarded)),
  ];
}
