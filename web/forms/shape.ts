import type { Referent } from "../../game/graph/references.ts";
import { isRecord, own } from "../../runtime/names.ts";
import { capitalised } from "../../runtime/wording.ts";

/** The part of JSON Schema that forms are drawn from, with the marks that the schemas add to it. */
export interface Shape {
  type?: string;
  description?: string;
  default?: unknown;
  const?: string;
  enum?: string[];
  minimum?: number;
  maxItems?: number;
  exclusiveMinimum?: number;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: Shape | boolean;
  items?: Shape | false;
  prefixItems?: Shape[];
  anyOf?: Shape[];
  oneOf?: Shape[];
  refers?: Referent;
  /** How text is edited, if not as one plain line. */
  input?: "condition" | "lines" | "hotkey" | "range" | "scalar" | "formula" | "flag";
  /** Set where a formula can stand in place of the plain value that the rest describes. */
  formula?: string;
}

export const itemOf = ({ items }: Shape): Shape => items || {};

const isNumeric = ({ type }: Shape) => type === "number" || type === "integer";

/** A position or a corner, which is typed on one line. */
export const isNumberList = (shape: Shape) =>
  shape.type === "array" && isNumeric(shape.prefixItems?.[0] ?? itemOf(shape));

/** The key that tells the members of a union apart, and the member for each of its values. */
export function variantsOf({ oneOf = [] }: Shape) {
  const [tag = "type"] = Object.entries(oneOf[0]?.properties ?? {}).find(([, one]) => one.const ?? one.enum) ?? [];
  const pairs = oneOf.flatMap((variant) => {
    const { const: only, enum: several = [only ?? ""] } = variant.properties?.[tag] ?? {};
    return several.map((name) => [name, variant] as const);
  });
  return { tag, variants: new Map(pairs) };
}

/** The least that a new value must say. `firstOf` gives a name that can be referred to. */
export function defaultOf(shape: Shape, firstOf: (kind: Referent) => string): unknown {
  if (shape.refers) return shape.default ?? firstOf(shape.refers);
  if (shape.oneOf) return defaultOf(shape.oneOf[0] ?? {}, firstOf);
  if (isNumberList(shape)) return shape.default ?? [0, 0];
  if (shape.type === "object") {
    const { properties, required = [] } = shape;
    return Object.fromEntries(required.map((key) => [key, defaultOf(own(properties, key) ?? {}, firstOf)]));
  }
  const plain = {
    array: [],
    boolean: shape.formula !== undefined,
    string: shape.input === "condition" ? "player.alive" : "",
  };
  const fixed = shape.default ?? shape.const ?? shape.enum?.[0] ?? own(plain, shape.type ?? "");
  return (
    fixed ??
    (shape.input === "range"
      ? 100
      : Math.max(shape.minimum ?? 0, shape.exclusiveMinimum === undefined && !shape.minimum ? 0 : 1))
  );
}

/** A value of another member of a union, which keeps what both have. */
export function asVariant(
  value: unknown,
  variant: Shape,
  tagged: object,
  firstOf: (kind: Referent) => string,
): unknown {
  const fits = ([key, one]: [string, unknown]) => {
    const { type = typeof one, refers, formula } = own(variant.properties, key) ?? { type: "none" };
    if (formula !== undefined && typeof one === "string") return true;
    return refers === undefined && (type === typeof one || (type === "array" && Array.isArray(one) && key !== "of"));
  };
  const kept = Object.entries(isRecord(value) ? value : {}).filter(fits);
  return { ...(defaultOf(variant, firstOf) as object), ...Object.fromEntries(kept), ...tagged };
}

const TITLES: Record<string, string> = {
  gcd: "Global cooldown",
  gcdFloor: "Global cooldown floor",
  expect: "Expectations",
  that: "That",
  at: "At",
  powers: "Resources",
  power: "Resource",
  healthMax: "Full health",
  melee: "Melee weapon",
  ranged: "Ranged weapon",
  interact: "On interaction",
  uses: "Casts by itself",
  of: "Only of",
  mapped: "In the mesh",
  unitTree: "Each man's tree",
  noGo: "No-go",
  respawnSeconds: "Respawns after",
  ammo: "Ammunition",
  as: "Counts as",
  if: "Only if",
  gcdSeconds: "Its global cooldown",
  idleHoldsGcd: "Idling holds the global cooldown",
  maxRank: "Highest rank",
};

export const titleOf = (key: string) =>
  own(TITLES, key) ?? capitalised(key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

const UNITS: Record<string, string> = { seconds: "s", yards: "yd", percent: "%" };

/** A description that starts with "In seconds." gives the unit, which stands better beside the name. */
export function explanationOf({ description = "" }: Shape): { unit: string | undefined; help: string } {
  const [start = "", word = ""] = /^In (seconds|yards|percent)\. ?/.exec(description) ?? [];
  return { unit: own(UNITS, word), help: description.slice(start.length) };
}
