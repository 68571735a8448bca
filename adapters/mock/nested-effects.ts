import { layArea } from "./combat/areas.ts";
import { runChained } from "./combat/chain-limit.ts";
import { deliver } from "./combat/delivery.ts";
import type { Impact } from "./combat/impact.ts";
import { KnownSpell } from "./combat/known-spell.ts";
import { resurrectByEffect } from "./death/resurrection.ts";
import type { Fighter } from "./fighter.ts";
import { withValue } from "./fighter.ts";
import { evaluate } from "./pack/formula/fields.ts";
import type { AreaType } from "./pack/pack.ts";
import type { SpellType } from "./pack/spell.ts";
import { summon } from "./spawning.ts";
import type { ApplyNestedEffect, NestedEffect } from "./world.ts";

function loopHint(caster: Fighter, { id }: SpellType): string {
  const holder = caster.allAuras.find(({ type }) =>
    type.procs.some(({ effects }) => effects.some((effect) => effect.type === "cast" && effect.spell === id)),
  );
  return ` Give ${holder ? `the proc of ${holder.type.name}` : "its proc"} a cooldown.`;
}

function castTriggered(effect: NestedEffect & { type: "cast" }, impact: Impact, target: Fighter): void {
  const { world, caster } = impact;
  const type = world.rulebook.spells.get(String(effect.spell)) as SpellType;
  const spell = caster.spells[type.index] ?? new KnownSpell(world, caster, type, false);
  const castStats = withValue(caster.castStats(impact.castStats.node), evaluate(effect.value, impact));
  const aim = type.target === "self" ? caster : target;
  runChained(
    world,
    type.name,
    () => deliver(world, spell, caster, aim, castStats),
    () => loopHint(caster, type),
  );
}

export const applyNestedEffect: ApplyNestedEffect = (effect, impact, recipient) => {
  const { world, caster } = impact;
  const at = impact.at ?? recipient.position;
  if (effect.type === "cast") castTriggered(effect, impact, recipient);
  else if (effect.type === "summon") summon(world, caster, effect.unit, at, effect.seconds);
  else if (effect.type === "resurrect") resurrectByEffect(world, recipient, caster, effect);
  else layArea(world, world.rulebook.areas.get(String(effect.area)) as AreaType, caster, at, impact.castStats);
};
