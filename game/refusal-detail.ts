import { roundTime, secondsUntil } from "../runtime/time.ts";
import { rounded } from "../runtime/wording.ts";
import type { Castable, SpellInfo } from "./catalog.ts";
import type { SpellState } from "./frame.ts";
import type { Game } from "./game.ts";
import { edgeDistance, type Place, positionOf } from "./geometry.ts";
import { blockingControl, castRefusal, costOf, lockedUntil, powerOf, targetError } from "./refusal.ts";

/** The numbers behind the refusal of a spell or an item, such as "41.2 of 40 yd". */
export function detailOf(game: Game, what: Castable, state: SpellState | undefined, aim: Place | null, why: string) {
  const { frame } = game;
  const { player } = frame;
  const left = (moment: number) => `${rounded(secondsUntil(moment, frame.time))} s left`;
  switch (why) {
    case "no target":
      return targetError(player, what, aim) ?? "";
    case "on cooldown":
      return left(state?.rechargesAt ?? 0);
    case "global cooldown":
      return left(frame.gcdEndsAt);
    case "busy":
      return frame.castPending || player.cast === null
        ? "the last cast has no answer yet"
        : `casting ${player.cast.name}, ${left(player.cast.endsAt)}`;
    case "controlled": {
      const control = blockingControl(player, what);
      if (control === undefined) return `${what.school} is locked, ${left(lockedUntil(player, what.school))}`;
      return control.endsAt === null ? control.kind : `${control.kind}, ${left(control.endsAt)}`;
    }
    case "not usable":
      return state?.unmet ?? "";
    case "out of range":
      // Rounded up, so that slightly too far never reads "40 of 40".
      return aim ? `${Math.ceil(roundTime(edgeDistance(player, aim) * 10)) / 10} of ${what.range} yd` : "";
    case "no line of sight":
      return aim && game.sees(player.position, positionOf(aim)) ? "smoke" : "";
    default:
      return "";
  }
}

function shortfall({ frame }: Game, spell: SpellInfo): string {
  const { cost, finisher } = spell;
  const has = powerOf(frame.player, cost?.kind ?? "")?.value ?? 0;
  const needs = costOf(frame, spell);
  return cost !== null && has < needs ? `${Math.floor(has)} of ${rounded(needs)} ${cost.kind}` : `no ${finisher}`;
}

/** Longer than any wait. */
const FOR_EVER = 1e7;

/** The numbers behind a spell's refusal, and any cause that would be left after a wait. */
export function refusalDetail(game: Game, spell: SpellInfo, aim: Place | null, refusal: string): string {
  const figures = (why: string) =>
    why === "cannot afford" ? shortfall(game, spell) : detailOf(game, spell, game.frame.spells[spell.index], aim, why);
  const lasting = game.frame.castPending ? null : castRefusal(game, spell, aim, FOR_EVER);
  if (lasting === null || lasting === refusal) return figures(refusal);
  return `${figures(refusal)}; also ${[lasting, figures(lasting)].filter(Boolean).join(": ")}`;
}
