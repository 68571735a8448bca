import { runGraph } from "../../api/index.ts";
import { course, maze, travelGraph } from "../unit/nodes/navigation/worlds.ts";

const PATHS = 500;
/** The ladder was tuned on lower seeds, and the tests use those too. */
const FIRST_SEED = 10_001;

async function shareArriving(params, latency) {
  let arrivals = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + PATHS; seed++)
    arrivals += Number((await runGraph(travelGraph(course(seed), params, { latency }))).status === "success");
  return (100 * arrivals) / PATHS;
}

export async function measurePaths() {
  const { grid, ...ends } = maze(512, 8);
  const firstPath = async () => {
    const start = performance.now();
    await runGraph(travelGraph({ terrain: { grid, enclosed: true }, ...ends }, {}, { duration: 1 }));
    return performance.now() - start;
  };
  return [
    { what: "courses finished with the default ladder", value: await shareArriving({}, 0), unit: "%", least: 99 },
    { what: "the same at 200 ms of latency", value: await shareArriving({}, 0.2), unit: "%" },
    { what: "the same with recovery off", value: await shareArriving({ recover: false }, 0), unit: "%" },
    { what: "first path through a 512 by 512 maze", value: await firstPath(), unit: "ms" },
    { what: "the same in a second run", value: await firstPath(), unit: "ms" },
  ];
}
