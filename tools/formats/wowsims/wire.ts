import { strToU8 } from "fflate";
import { isRecord, own } from "../../../runtime/names.ts";
import { FACTS } from "./facts.ts";

// Protocol Buffers' binary form, which wowsims' links are in.

const [VARINT, EIGHT_BYTES, LENGTH_DELIMITED, FOUR_BYTES] = [0, 1, 2, 5];

/** A negative number takes all 64 bits. */
function varint(value: number): number[] {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest >= 128n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return [...bytes, Number(rest)];
}

const varintField = (number: number, value: number) => [...varint(8 * number + VARINT), ...varint(value)];

export const lengthDelimitedField = (number: number, bytes: ArrayLike<number>) =>
  varint(8 * number + LENGTH_DELIMITED).concat(varint(bytes.length), Array.from(bytes));

function floatField(number: number, value: number, isDouble: boolean): number[] {
  const view = new DataView(new ArrayBuffer(isDouble ? 8 : 4));
  if (isDouble) view.setFloat64(0, value, true);
  else view.setFloat32(0, value, true);
  return [...varint(8 * number + (isDouble ? EIGHT_BYTES : FOUR_BYTES)), ...new Uint8Array(view.buffer)];
}

/** Undefined if the value is not of the type. */
function field(number: number, type: string, value: unknown, unknown: Set<string>): number[] | undefined {
  if (Object.hasOwn(FACTS.wire.messages, type))
    return isRecord(value) ? lengthDelimitedField(number, messageBytes(type, value, unknown)) : undefined;
  if (type === "string")
    return typeof value === "object" ? undefined : lengthDelimitedField(number, strToU8(String(value)));
  const amount = Number(own(own(FACTS.wire.enums, type), String(value)) ?? value);
  if (!Number.isFinite(amount)) return undefined;
  if (type === "double" || type === "float") return floatField(number, amount, type === "double");
  return amount === (amount | 0) ? varintField(number, amount) : undefined;
}

/** A message of a rotation, from its JSON. What wowsims for Classic has no field for is named in `unknown`. */
export function messageBytes(type: string, fields: Record<string, unknown>, unknown: Set<string>): number[] {
  return Object.entries(fields).flatMap(([key, given]) => {
    const [number, ofField] = own(FACTS.wire.messages[type], key)?.split(" ") ?? [];
    return [given].flat().flatMap((value) => {
      if (value === undefined || value === null || key === "uuid") return [];
      const bytes = ofField === undefined ? undefined : field(Number(number), ofField, value, unknown);
      if (bytes === undefined) unknown.add(ofField === undefined ? key : `${key} ${JSON.stringify(value)}`);
      return bytes ?? [];
    });
  });
}
