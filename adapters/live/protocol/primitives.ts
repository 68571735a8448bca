import * as z from "zod";

export const PROTOCOL = 1;
/** Seconds without a frame, or without a reply, after which each side takes the other to be gone. */
export const SILENCE = 2;

/** A host passes over keys that it does not know, and the probe points them out. So each schema is made in both ways. */
export type MakeObject = <Shape extends z.ZodRawShape>(shape: Shape) => z.ZodObject<Shape>;

export const id = z.string().min(1).max(200);
export const shortText = z.string().max(2000);
export const amount = z.number().min(0).max(1e15);
export const seconds = z.number().min(0).max(1e12);
const coordinate = z.number().min(-1e9).max(1e9);
export const point = z.array(coordinate).min(2).max(3).describe("x, y and the height z.");
export const value = z.union([z.number(), z.boolean(), shortText], {
  error: "Expected a number, text, true or false.",
});
export const listOf = <Item extends z.ZodType>(item: Item, max = 2000) => z.array(item).max(max).default([]);
/** A timer that has just run out, or an overkill, is often a little below zero. That counts as zero. */
export const remaining = z
  .number()
  .max(1e12)
  .overwrite((left) => Math.max(0, left));
