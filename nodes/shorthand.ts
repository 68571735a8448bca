import type { Entry } from "../runtime/expression/entry.ts";

/** The optional fields of a vocabulary entry, for the functions that define one from a few arguments. */
export type EntryExtras = Pick<Entry, "aliases" | "drift" | "scale" | "gives" | "mayGive">;

/** A node parameter that takes a number from 0 up. */
export const quantity = (label: string, fallback: number) =>
  ({ kind: "expression", type: "number", label, min: 0, default: fallback }) as const;

export const advanced = <const Param>(param: Param) => ({ ...param, advanced: true }) as const;
