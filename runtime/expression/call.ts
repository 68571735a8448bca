import type { Entry } from "./entry.ts";
import type { Evaluate } from "./term.ts";
import { missingValue, type Value, type ValueType } from "./value.ts";

type Read = (...values: unknown[]) => Value;

const notGiven = () => undefined;

/**
 * The closure that reads an entry. This is the one place that deals with missing units: an entry
 * is not called at all when it would be given one. Few operands get a closure of their own, so
 * that a tick allocates nothing.
 */
export function callEntry(entry: Entry, type: ValueType, given: Evaluate[]): Evaluate {
  const call = callWith(entry, type, given);
  if (entry.returns !== "element") return call;
  const absent = missingValue(type);
  return (scope) => call(scope) ?? absent;
}

function callWith(entry: Entry, type: ValueType, given: Evaluate[]): Evaluate {
  const read = entry.read as Read;
  const count = Math.max(given.length, (entry.on ? 1 : 0) + (entry.params?.length ?? 0));
  const operands = Array.from({ length: count }, (_, index) => given[index] ?? notGiven);
  const [a = notGiven, b = notGiven, c = notGiven] = operands;
  if (count === 0) return read;
  if (entry.missing === "read") return (scope) => read(...operands.map((operand) => operand(scope)), scope);

  const missing = entry.missing ?? missingValue(type);
  if (count === 1) {
    return (scope) => {
      const first = a(scope);
      return first === null ? missing : read(first, scope);
    };
  }
  if (count === 2) {
    return (scope) => {
      const first = a(scope);
      const second = b(scope);
      return first === null || second === null ? missing : read(first, second, scope);
    };
  }
  if (count === 3) {
    return (scope) => {
      const first = a(scope);
      const second = b(scope);
      const third = c(scope);
      return first === null || second === null || third === null ? missing : read(first, second, third, scope);
    };
  }
  return (scope) => {
    const values = operands.map((operand) => operand(scope));
    return values.includes(null) ? missing : read(...values, scope);
  };
}
