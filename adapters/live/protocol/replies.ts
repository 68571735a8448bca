import * as z from "zod";
import { RESURRECTION_SITES } from "../../../game/death.ts";
import { isArmyCommand } from "../../../game/directives.ts";
import { type Point, SIDES, type Side, WEAPONS } from "../../../game/frame.ts";
import type { Command } from "../../../game/game.ts";
import { id, PROTOCOL, point, shortText } from "./primitives.ts";

const command = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ id: z.int().min(1), type: z.literal(type), ...shape });
const aim = { unit: id.optional(), point: point.optional() };
const walk = { to: point, within: z.number() };

const commandSchema = z.discriminatedUnion("type", [
  command("stop", {}),
  command("cancel", { command: z.int() }),
  command("action", { name: id, params: z.record(z.string(), z.unknown()) }),
  command("setTarget", { unit: id }),
  command("setFocus", { unit: id }),
  command("cast", { spell: id, ...aim }),
  command("stopCasting", {}),
  command("cancelAura", { aura: id }),
  command("autoAttack", { on: z.boolean(), weapon: z.enum(WEAPONS).optional() }),
  command("move", walk),
  command("strafe", walk),
  command("face", { heading: z.number() }),
  command("jump", {}),
  command("raycast", { from: point, to: point }),
  command("findPath", {
    from: point,
    to: point,
    avoid: z.array(z.object({ at: point, radius: z.number(), guessed: z.boolean() })),
  }),
  command("useItem", { item: id, ...aim }),
  command("interact", { unit: id }),
  command("takeLoot", { unit: id, item: id, discard: z.boolean() }),
  command("sell", { unit: id, item: id }),
  command("buy", { unit: id, item: id, count: z.number() }),
  command("release", {}),
  command("resurrect", { site: z.enum(RESURRECTION_SITES) }),
  command("spawn", { unitType: id, name: id, side: z.enum(SIDES), at: point, combat: z.boolean() }),
  command("remove", { unit: id }),
  command("teleport", { unit: id, to: point }),
  command("damage", { unit: id, amount: z.number(), name: id }),
  command("heal", { unit: id, amount: z.number(), name: id }),
  command("applyAura", { unit: id, aura: id }),
]);

export const COMMAND_TYPES = commandSchema.options.map(({ shape }) => shape.type.value);

export const ERROR_CODES = [
  "denied",
  "too_large",
  "malformed",
  "version",
  "busy",
  "hello_needed",
  "out_of_order",
] as const;

export const replySchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("welcome"), protocol: z.literal(PROTOCOL), link: id }),
  z.object({ type: z.literal("commands"), seq: z.int(), commands: z.array(commandSchema) }),
  z.object({ type: z.literal("error"), code: z.enum(ERROR_CODES), message: shortText }),
]);

export type WireCommand = z.infer<typeof commandSchema>;
export type Reply = z.infer<typeof replySchema>;
export type Refusal = Extract<Reply, { type: "error" }>;
/** A command before it has its id. */
export type CommandDraft = WireCommand extends infer One ? (One extends unknown ? Omit<One, "id"> : never) : never;

export const refusal = (code: Refusal["code"], message: string): Refusal => ({ type: "error", code, message });

export const toWirePoint = ({ x, y, z: height }: Point) => [x, y, height];

export function toWireCommand(given: Command): CommandDraft {
  if (isArmyCommand(given)) throw new Error("A live game has no sides and squads.");
  switch (given.type) {
    case "cast":
    case "useItem": {
      const at = { unit: given.unitId ?? undefined, point: given.point ? toWirePoint(given.point) : undefined };
      return given.type === "cast"
        ? { type: "cast", spell: given.spellId, ...at }
        : { type: "useItem", item: given.itemId, ...at };
    }
    case "cancelAura":
      return { type: given.type, aura: given.auraId };
    case "setTarget":
    case "setFocus":
    case "interact":
    case "remove":
      return { type: given.type, unit: given.unitId };
    case "takeLoot":
    case "sell":
    case "buy": {
      const { unitId, itemId, ...rest } = given;
      return { ...rest, unit: unitId, item: itemId };
    }
    case "spawn": {
      const { type, unitType, name, combat } = given;
      return { type, unitType, name, combat, side: given.side as Side, at: toWirePoint(given.at) };
    }
    case "teleport":
      return { type: given.type, unit: given.unitId, to: toWirePoint(given.to) };
    case "damage":
    case "heal":
      return { type: given.type, unit: given.unitId, amount: given.amount, name: given.name };
    case "applyAura":
      return { type: given.type, unit: given.unitId, aura: given.auraId };
    case "move":
    case "strafe":
      return { ...given, to: toWirePoint(given.to) };
    case "raycast":
      return { type: given.type, from: toWirePoint(given.from), to: toWirePoint(given.to) };
    case "findPath": {
      const avoid = given.avoid.map((zone) => ({ at: toWirePoint(zone), radius: zone.radius, guessed: zone.guessed }));
      return { type: given.type, from: toWirePoint(given.from), to: toWirePoint(given.to), avoid };
    }
    default:
      return given;
  }
}
