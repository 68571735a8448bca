import type { GameVocabulary } from "../../game/compile/compile.ts";
import { checkExpression } from "../../runtime/expression/check.ts";
import type { Entry, EntryParam } from "../../runtime/expression/entry.ts";
import { ExpressionError, type Token, tokenize, tryExpression } from "../../runtime/expression/tokens.ts";
import { elementTypeOf, isListType, type ValueType } from "../../runtime/expression/value.ts";

export const isSymbol = (token: Token | undefined, symbols: string) =>
  token?.kind === "symbol" && symbols.includes(token.value);

/** A broken named expression, or half-typed text, has no answer. */
export function attempt<T>(compute: () => T): T | undefined {
  const answer = tryExpression(compute);
  return answer instanceof ExpressionError ? undefined : answer;
}

/** Reads half-typed text from its tokens, since it will not parse. */
export class TokenReader {
  readonly tokens: Token[];

  constructor(
    private readonly text: string,
    private names: GameVocabulary,
  ) {
    this.tokens = tokenize(text);
  }

  /** Where the chain of names, dots and brackets that ends at this token begins. */
  private chainStart(last: number): number {
    let depth = 0;
    for (let index = last; index > 0; index--) {
      const token = this.tokens[index];
      const before = this.tokens[index - 1];
      depth += isSymbol(token, ")]") ? 1 : isSymbol(token, "([") ? -1 : 0;
      const joined =
        isSymbol(token, ".") ||
        isSymbol(before, ".") ||
        (isSymbol(token, "([") && (before?.kind === "name" || isSymbol(before, ")]")));
      if (depth === 0 && !joined) return index;
    }
    return 0;
  }

  /** What stands before the name at this token: nothing, a group such as `gcd`, or a value of some type. */
  ownerOf(index: number): { on?: ValueType; prefix: string } | undefined {
    if (!isSymbol(this.tokens[index - 1], ".")) return { prefix: "" };
    const written = this.text.slice(this.tokens[this.chainStart(index - 2)]?.start, this.tokens[index - 2]?.end);
    if (this.names.isGroup(written)) return { prefix: `${written}.` };
    const on = attempt(() => checkExpression(written, this.names).type);
    return on && { on, prefix: "" };
  }

  entryAt(index: number): Entry | undefined {
    const token = this.tokens[index];
    const owner = token?.kind === "name" ? this.ownerOf(index) : undefined;
    return owner && attempt(() => this.names.find(owner.on, owner.prefix + token?.value));
  }

  /** Goes through the tokens before this one. Returns the innermost open call, the parameter of it, and the names there. */
  enter(position: number): { inCall: boolean; entry?: Entry; param?: EntryParam; names: GameVocabulary } {
    const open: { index: number; commas: number; names: GameVocabulary }[] = [];
    this.tokens.slice(0, position).forEach((token, index) => {
      const top = open.at(-1);
      if (isSymbol(token, "([")) open.push({ index, commas: 0, names: this.names });
      else if (isSymbol(token, ")]")) this.names = open.pop()?.names ?? this.names;
      else if (isSymbol(token, ",") && top) top.commas++;
      if (token.value !== "=>" || top === undefined) return;
      const list = this.ownerOf(top.index - 1)?.on;
      const name = this.tokens[index - (isSymbol(this.tokens[index - 1], ")") ? 2 : 1)]?.value ?? "";
      const returns = list && isListType(list) ? elementTypeOf(list) : "unit";
      this.names = this.names.layer([
        { name, returns, help: "The item that the filter is looking at.", read: () => null },
      ]);
    });
    const call = open.findLast(
      ({ index }) => this.tokens[index]?.value === "(" && this.tokens[index - 1]?.kind === "name",
    );
    const entry = call && this.entryAt(call.index - 1);
    return { inCall: call !== undefined, entry, param: call && entry?.params?.[call.commas], names: this.names };
  }
}
