import { nameIn } from "../game/catalog.ts";
import { type ArmyCommand, type Directive, isDirected } from "../game/directives.ts";
import type { Command, Game } from "../game/game.ts";
import { showValue } from "../runtime/expression/value.ts";
import { rounded } from "../runtime/wording.ts";

function describeDirected(command: Directive | ArmyCommand, game: Game): string {
  const unit = game.unit("unitId" in command ? command.unitId : null)?.name ?? "a unit";
  switch (command.type) {
    case "spawn":
    case "spawnSquad":
      return `spawn ${command.name} at ${showValue(command.at)}`;
    case "remove":
      return `remove ${unit}`;
    case "teleport":
      return `teleport ${unit} to ${showValue(command.to)}`;
    case "damage":
    case "heal":
      return `${command.type} ${unit} by ${rounded(command.amount)}`;
    case "applyAura":
      return `put ${nameIn(game.catalog.auras, command.auraId)} on ${unit}`;
    case "order":
      return `order ${unit} to ${command.order.kind}`;
    case "setRules":
      return `set the standing rules of ${command.side ?? unit}`;
    case "changeSide":
      return `put ${unit} on the side ${command.side}`;
    case "setPosture":
      return `make ${command.side} ${command.posture} toward ${command.toward}`;
    default:
      return `${command.type === "addZone" ? "add" : "remove"} the zone ${command.name}`;
  }
}

/** A command in words: "cast Frostbolt on Wolf". */
export function describeCommand(command: Command, game: Game): string {
  if (isDirected(command)) return describeDirected(command, game);
  const { spells, auras, items } = game.catalog;
  const unit = showValue(
    "unitId" in command ? (game.unit(command.unitId) ?? ("point" in command ? command.point : null)) : null,
  );
  const item = "itemId" in command ? nameIn(items, command.itemId) : "";
  const on = (target: string | undefined) => (target === "self" ? "" : ` on ${unit}`);
  switch (command.type) {
    case "cast":
      return `cast ${nameIn(spells, command.spellId)}${on(spells.find(({ id }) => id === command.spellId)?.target)}`;
    case "useItem":
      return `use ${item}${on(items.find(({ id }) => id === command.itemId)?.use?.target)}`;
    case "stopCasting":
      return "stop casting";
    case "cancelAura":
      return `cancel ${nameIn(auras, command.auraId)}`;
    case "autoAttack":
      return `${command.on ? "start" : "stop"} attacking${command.weapon ? ` (${command.weapon})` : ""}`;
    case "setTarget":
      return `target ${unit}`;
    case "setFocus":
      return `focus ${unit}`;
    case "interact":
      return `interact with ${unit}`;
    case "takeLoot":
      return `${command.discard ? "discard" : "take"} ${item} from ${unit}`;
    case "sell":
      return `sell ${item}`;
    case "buy":
      return `buy ${command.count} ${item}`;
    case "action":
      return `do ${command.name}`;
    case "release":
      return "release the spirit";
    case "resurrect":
      return `resurrect at the ${command.site}`;
    case "jump":
      return "jump";
    case "face":
      return `turn to ${rounded(command.heading, 0)}°`;
    case "move":
      return command.within > 1e5 ? "stop" : `move to ${showValue(command.to)}`;
    default:
      return `${command.type} to ${showValue(command.to)}`;
  }
}
