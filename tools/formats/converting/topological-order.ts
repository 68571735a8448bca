import { limits } from "../../../runtime/limits.ts";
import { refuse } from "../../../runtime/problem.ts";

/** Trees, each after those that it calls, and the calls that would close a cycle. The first name is visited first. */
export function topologicalOrder<Call>(
  names: Iterable<string>,
  callsIn: (name: string) => Iterable<readonly [call: Call, called: string]>,
): { order: string[]; circular: Set<Call> } {
  const done = new Set<string>();
  const open = new Set<string>();
  const circular = new Set<Call>();
  const visit = (name: string) => {
    if (done.has(name)) return;
    if (open.add(name).size > limits.nesting) refuse(`Calls are nested deeper than the limit of ${limits.nesting}.`);
    for (const [call, called] of callsIn(name)) {
      if (open.has(called)) circular.add(call);
      else visit(called);
    }
    open.delete(name);
    done.add(name);
  };
  for (const name of names) visit(name);
  return { order: [...done], circular };
}
