import { grouped } from "../../../runtime/wording.ts";
import type { World } from "../world.ts";

/** Limits on effects that trigger others: nested in one another, and in one second. */
const MAX_DEPTH = 100;
const MAX_PER_SECOND = 20_000;

/** Runs a triggered effect, or ends the run if it is past a limit. `hint` adds advice to that error. */
export function runChained(world: World, name: string, act: () => void, hint = () => ""): void {
  const { chain } = world;
  const second = Math.floor(world.time);
  chain.count = second === chain.second ? chain.count + 1 : 1;
  chain.second = second;
  if (++chain.depth > MAX_DEPTH || chain.count > MAX_PER_SECOND) {
    const limit = `${MAX_DEPTH} in a row or ${grouped(MAX_PER_SECOND)} a second`;
    world.failOverLimit(`${name} keeps setting itself off, past the limit of ${limit}.${hint()}`);
  }
  act();
  chain.depth--;
}
