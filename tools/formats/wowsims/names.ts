import type { AuraInfo, Catalog, SpellInfo } from "../../../game/catalog.ts";
import { quote } from "../../../runtime/expression/tokens.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";
import { own } from "../../../runtime/names.ts";
import type { ImportContext } from "../converting/import-context.ts";
import type { Database } from "./database.ts";
import { classSpellName } from "./facts.ts";
import { type ActionId, packIdOf, TAGGED } from "./ids.ts";

/** What a rotation is read against. */
export interface Vocabulary {
  catalog: Catalog;
  database: Database;
  /** Set if the catalog is a class pack's, which has all that the character could use. Then no name is left unbound. */
  className?: string;
  /** In seconds. */
  reactionTime: number;
}

/** One of the player's spells or items, as a node and as an expression name it. */
export interface Usable {
  kind: "spell" | "item" | "tag";
  name: string;
  text: string;
  /** False if the pack has it and the character does not. */
  isKnown: boolean;
  info?: SpellInfo;
}

const byId = <T extends Named>(list: readonly T[], id: string) => {
  const found = findNamed(list, id);
  return found?.id === id ? found : undefined;
};

const nameIn = (list: readonly Named[], one: Named) => (findNamed(list, one.name) === one ? one.name : one.id);

/** The resources that the player's spells take, the most used first. */
export function playersPowers({ spells }: Catalog): string[] {
  const uses = spells.flatMap(({ available, cost, finisher }) =>
    available === false ? [] : [cost?.kind ?? [], finisher ?? []].flat(),
  );
  const countOf = (kind: string) => uses.filter((one) => one === kind).length;
  return [...new Set(uses)].sort((a, b) => countOf(b) - countOf(a));
}

/** Turns wowsims' ids into the game's names. */
export class Names {
  constructor(
    private readonly context: ImportContext,
    readonly vocabulary: Vocabulary,
  ) {}

  get hasClass(): boolean {
    return this.vocabulary.className !== undefined;
  }

  /** The id stays in the name, so that an export can find it. */
  foreignName({ kind, bare, tagged }: ActionId): string {
    const { spellNames, itemNames } = this.vocabulary.database;
    const ofClass = classSpellName(this.vocabulary.className, bare);
    const name = kind === "item" ? itemNames.get(Number(bare)) : (spellNames.get(Number(bare)) ?? ofClass);
    return name === undefined ? tagged : `${name} (${tagged})`;
  }

  describe(id: ActionId): string {
    const name = this.foreignName(id);
    return name === id.tagged && id.kind !== "other" ? `${id.kind} ${name}` : name;
  }

  /** Undefined if a class pack lacks it. */
  usable(id: ActionId): Usable | undefined {
    const { spells, items } = this.vocabulary.catalog;
    const tag = id.kind === "other" ? own(TAGGED, id.bare) : undefined;
    if (this.hasClass && tag !== undefined) {
      const info = spells.find(({ tags, available }) => tags?.includes(tag) && available !== false);
      return { kind: "tag", name: tag, text: `spellTagged(${quote(tag)})`, isKnown: info !== undefined, info };
    }
    const queued = id.tagged === `${id.bare}/1` ? byId(spells, id.bare) : undefined;
    const info = byId(spells, packIdOf(id)) ?? (queued?.nextSwing ? queued : undefined);
    if (info === undefined && this.hasClass) return undefined;
    if (info === undefined && (id.kind === "item" || tag === "potion")) {
      const item = byId(items, id.tagged);
      const name = this.context.name("items", tag ?? (item ? nameIn(items, item) : this.foreignName(id)));
      return { kind: "item", name, text: `item(${quote(name)})`, isKnown: true };
    }
    const name = info ? nameIn(spells, info) : this.context.name("spells", this.foreignName(id));
    return { kind: "spell", name, text: `spell(${quote(name)})`, isKnown: info?.available !== false, info };
  }

  /** Undefined if a class pack lacks it, or the unit could never have it. */
  aura(id: ActionId, kind: AuraInfo["kind"]): { name: string; info?: AuraInfo } | undefined {
    const { auras } = this.vocabulary.catalog;
    const info = byId(auras, packIdOf(id));
    if (this.hasClass && (info?.kind !== kind || info.available === false)) return undefined;
    return { name: info ? nameIn(auras, info) : this.context.name(`${kind}s`, this.foreignName(id)), info };
  }

  /** Undefined if the class has no such resource. */
  power(token: string): string | undefined {
    if (!this.hasClass) return this.context.name("powers", token);
    const key = token.replaceAll("_", "");
    return playersPowers(this.vocabulary.catalog).find((name) => name.replace(/[\s_]/g, "").toLowerCase() === key);
  }
}
