import type { Catalog } from "../../../runtime/game/catalog.ts";
import type { AuraType } from "./aura.ts";
import type { Pack } from "./pack.ts";
import type { SpellType } from "./spell.ts";

export function catalogOf(
  pack: Pack,
  r: { spells: Map<string, SpellType>; auras: Map<string, AuraType>; named: { power: Catalog["powers"] } },
): Catalog {
  return {
    spells: [...r.spells.values()].map(
      ({ index, id, name, help, school, target, range, cost, gcd, channel, whileCasting, whileMoving }) => ({
        index,
        id,
        name,
        help,
        school,
        target,
        range,
        cost: cost ? { kind: String(cost.power), amount: cost.amount } : null,
        gcd,
        channel: channel !== undefined,
        whileCasting,
        whileMoving,
      }),
    ),
    auras: [...r.auras.values()].map(({ id, name, help, kind, duration }) => ({
      id,
      name,
      help,
      kind,
      duration: duration ?? null,
    })),
    powers: r.named.power,
    queueWindow: pack.rules.queueWindow,
  };
}
