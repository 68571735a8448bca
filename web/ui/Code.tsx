import { tokenize } from "../../runtime/expression/tokens.ts";

/** The colour of each token, which Monaco's colouring shares. */
export function colouredTokens(text: string) {
  const tokens = tokenize(text);
  return tokens.map(({ kind, start, end }, index) => {
    const afterDot = tokens[index - 1]?.value === ".";
    const colours = { name: afterDot ? "member" : "name", number: "number", text: "text", unclosed: "text" };
    return { start, end, colour: kind in colours ? colours[kind as keyof typeof colours] : "sign" };
  });
}

/** An expression in colour, as plain text. */
export function Code({ text }: { text: string }) {
  const tokens = colouredTokens(text);
  return (
    <code>
      {tokens.map(({ start, end, colour }, index) => (
        <span key={start} style={{ color: `var(--code-${colour})` }}>
          {text.slice(tokens[index - 1]?.end ?? 0, end)}
        </span>
      ))}
    </code>
  );
}
