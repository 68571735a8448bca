import { errorAt, type Path, type Problem } from "../../../runtime/problem.ts";
import type { Effect } from "./effect.ts";
import type { Pack } from "./pack.ts";

/** A spell's landing or a proc, with all that it is sure to set off. */
interface Link {
  title: string;
  path: Path;
  next: Link[];
}

const isSure = ({ chance, if: condition }: Pick<Effect, "chance" | "if">) => chance === 100 && condition === undefined;

function linksOf(pack: Pack): Link[] {
  const spells = new Map<string | number, Link>();
  const landings = (effects: Effect[]) =>
    effects.flatMap((effect) => (effect.type === "cast" && isSure(effect) && spells.get(effect.spell)) || []);
  const anyHit: Link = { title: "", path: [], next: [] };
  pack.spells.forEach(({ name, id = name }, index) => {
    spells.set(String(id), { title: name, path: ["spells", index], next: [anyHit] });
  });
  for (const { name, id = name, effects } of pack.spells) spells.get(String(id))?.next.push(...landings(effects));

  const procs = pack.auras.flatMap(({ name, id = name, procs: all }, auraIndex) =>
    all.flatMap((proc, index) => {
      const endsItself = proc.effects.some((effect) => effect.type === "removeAura" && effect.aura === String(id));
      if (proc.on !== "hit" || proc.tags || !isSure(proc) || proc.cooldown > 0 || endsItself) return [];
      const path = ["auras", auraIndex, "procs", index];
      const link = { title: `the proc of ${name}`, path, next: landings(proc.effects) };
      for (const cause of proc.of?.map((spell) => spells.get(spell)) ?? [anyHit]) cause?.next.push(link);
      return [link];
    }),
  );
  return [...procs, ...spells.values(), anyHit];
}

/** What is left once everything that comes to an end has been taken away. */
function endless(links: Link[]): Set<Link> {
  const before = new Map<Link, Link[]>(links.map((link) => [link, []]));
  for (const link of links) for (const next of link.next) before.get(next)?.push(link);
  const waysOn = new Map(links.map((link) => [link, link.next.length]));
  const ended = links.filter(({ next }) => next.length === 0);
  for (const link of ended) {
    waysOn.delete(link);
    for (const earlier of before.get(link) ?? []) {
      waysOn.set(earlier, (waysOn.get(earlier) ?? 0) - 1);
      if (waysOn.get(earlier) === 0) ended.push(earlier);
    }
  }
  return new Set(waysOn.keys());
}

/** Finds spells and procs that are sure to set each other off for ever. The pack's references must be ids. */
export function findLoop(pack: Pack): Problem[] {
  const left = endless(linksOf(pack));
  const trail = new Set<Link>();
  let [link] = left;
  for (; link !== undefined && !trail.has(link); link = link.next.find((next) => left.has(next))) trail.add(link);
  if (link === undefined) return [];
  const circle = [...trail].slice([...trail].indexOf(link)).filter(({ title }) => title !== "");
  const titles = [...circle, ...circle.slice(0, 1)].map(({ title }) => title).slice(0, 8);
  const message = `This sets itself off for ever: ${titles.join(" → ")}. Give a step a chance below 100, or a proc a cooldown or an "of" that leaves out its own spell.`;
  return [errorAt(circle[0]?.path ?? [], message)];
}
