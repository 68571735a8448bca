import { limits } from "../limits.ts";
import { messageOf } from "../problem.ts";
import { grouped } from "../wording.ts";

/** An error inside a node. It stops the run there. */
export class NodeError extends Error {
  override readonly name = "NodeError";
  /** The message without the node's name. */
  readonly reason: string;

  constructor(
    readonly nodeId: string,
    readonly key: string,
    readonly time: number,
    cause: unknown,
  ) {
    super(`node "${nodeId}" at ${time} s: ${messageOf(cause)}`, { cause });
    this.reason = messageOf(cause);
  }
}

export class WorkLimitError extends Error {
  constructor() {
    super(`One tick took more than the limit of ${grouped(limits.workPerTick)} node visits and list steps.`);
  }
}
