import { type DefineNode, defineNode } from "../runtime/compile/definition.ts";
import { type EntriesOn, entriesOn } from "../runtime/expression/entry.ts";
import type { AuraInfo, CatalogKind, ItemInfo, SpellInfo } from "./catalog.ts";
import type { ResolvedRoute } from "./compile/routes.ts";
import type { Unit } from "./frame.ts";
import type { Capability } from "./game.ts";
import type { ForeignList } from "./graph/foreign.ts";
import type { GameRun } from "./run.ts";

interface CatalogItems {
  spell: SpellInfo;
  aura: AuraInfo;
  item: ItemInfo;
}

declare module "../runtime/expression/value.ts" {
  interface ElementTypes extends CatalogItems {
    unit: Unit;
  }
}

declare module "../runtime/expression/environment.ts" {
  interface NameKinds extends Record<CatalogKind, true> {}
  interface UnboundKinds extends Record<ForeignList, true> {}
}

declare module "../runtime/compile/definition.ts" {
  interface ReferenceKinds extends CatalogItems {
    route: ResolvedRoute;
  }
}

// The core's two functions, typed so that hooks and entries can reach the game.
export const defineGameNode = defineNode as DefineNode<GameRun, Capability>;
export const gameEntriesOn = entriesOn as EntriesOn<GameRun, Capability>;
