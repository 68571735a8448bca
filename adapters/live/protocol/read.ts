import * as z from "zod";
import { readShape } from "../../../runtime/input/shape.ts";
import { limits } from "../../../runtime/limits.ts";
import { catalogKey } from "../../../runtime/named.ts";
import { isRecord } from "../../../runtime/names.ts";
import { describeProblem, errorAt, messageOf, type Problem } from "../../../runtime/problem.ts";
import { frameSchema, type WireFrame } from "./frame.ts";
import { type Hello, helloSchema } from "./hello.ts";
import { PROTOCOL } from "./primitives.ts";
import { type Refusal, refusal, replySchema } from "./replies.ts";

const MAX_DEPTH = 12;
const MAX_REPORTED_PROBLEMS = 3;

export const TOO_LARGE = refusal(
  "too_large",
  `This is larger than the limit of ${limits.frameBytes / 1024 / 1024} MB.`,
);

/** Lua has one value for an empty list and an empty object, and may write it as null. So all three count as left out. */
function prune(value: object, depth: number): boolean {
  if (depth > MAX_DEPTH) throw new RangeError(`It is nested more than ${MAX_DEPTH} levels deep.`);
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item !== null) prune(item, depth + 1);
    return value.length > 0;
  }
  const fields = value as Record<string, unknown>;
  let isUsed = false;
  for (const key in fields) {
    const inner = fields[key];
    if (inner === null || (typeof inner === "object" && !prune(inner, depth + 1))) delete fields[key];
    else isUsed = true;
  }
  return isUsed;
}

/** The message as JSON, with what counts as left out taken out. */
export function parseMessage(text: string): { fields: Record<string, unknown> } | Refusal {
  if (text.length > limits.frameBytes) return TOO_LARGE;
  try {
    const fields: unknown = JSON.parse(text.replace(/^\ufeff/, ""));
    if (!isRecord(fields)) return refusal("malformed", "A message is an object in { }.");
    prune(fields, 0);
    return { fields };
  } catch (thrown) {
    return refusal("malformed", `This cannot be read as JSON. ${messageOf(thrown).slice(0, 200)}`);
  }
}

function duplicates(list: string, names: readonly string[], key = "id"): Problem[] {
  const seen = new Set<string>();
  return names.flatMap((name, index) =>
    seen.size === seen.add(name).size ? [errorAt([list, index, key], `"${name}" is there twice.`)] : [],
  );
}

function problemsOf(message: Hello | WireFrame): Problem[] {
  if (message.type === "hello") {
    return (["spells", "auras", "items", "actions", "conditions", "unitFields"] as const).flatMap((list) => {
      const keys = message[list].map((entry) => ("id" in entry ? catalogKey(entry.id) : entry.name));
      return duplicates(list, keys, /^(spells|auras|items)$/.test(list) ? "id" : "name");
    });
  }
  const ids = message.units.map(({ id }) => id);
  const missing = ids.includes(message.player) ? [] : [errorAt(["player"], `No unit has the id "${message.player}".`)];
  return [...missing, ...duplicates("units", ids)];
}

/** Checking is a third of a frame's cost, unless the schema is compiled. That is done when the first message comes. */
let compiledFrame: typeof frameSchema | undefined;

/** What a game has sent, or why it is refused. */
export function readMessage(text: string): Hello | WireFrame | Refusal {
  const parsed = parseMessage(text);
  if (!("fields" in parsed)) return parsed;
  const { fields } = parsed;
  if (fields.type !== "hello" && fields.type !== "frame")
    return refusal("malformed", 'type: Expected "hello" or "frame".');
  if (fields.type === "hello" && typeof fields.protocol === "number" && fields.protocol !== PROTOCOL)
    return refusal("version", `The game speaks protocol ${fields.protocol}, and this Bough speaks ${PROTOCOL}.`);
  const problems: Problem[] = [];
  compiledFrame ??= z.compile(frameSchema, { strict: true });
  const schema = fields.type === "hello" ? helloSchema : compiledFrame;
  const message = readShape<Hello | WireFrame>(schema, fields, [], problems);
  const faults = message ? problemsOf(message) : problems;
  if (message && faults.length === 0) return message;
  return refusal("malformed", faults.slice(0, MAX_REPORTED_PROBLEMS).map(describeProblem).join(" ").slice(0, 1000));
}

/** The JSON Schema of every message, in either direction. */
export function protocolJsonSchema(): object {
  const all = z.union([
    helloSchema.meta({ title: "hello" }),
    frameSchema.meta({ title: "frame" }),
    replySchema.meta({ title: "reply" }),
  ]);
  return { title: `The Bough protocol, version ${PROTOCOL}`, ...z.toJSONSchema(all, { io: "input" }) };
}
