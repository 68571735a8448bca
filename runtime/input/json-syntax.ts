const CAUSES: Record<string, string> = {
  PropertyNameExpected: "Expected a key in double quotes.",
  ValueExpected: "Expected a value.",
  ColonExpected: "Expected a colon after the key.",
  CommaExpected: "Expected a comma.",
  CloseBraceExpected: "A closing } is missing. The text may have been cut short.",
  CloseBracketExpected: "A closing ] is missing. The text may have been cut short.",
  EndOfFileExpected: "There is more text after the end of the JSON.",
  UnexpectedEndOfString: "A closing quote is missing.",
  UnexpectedEndOfComment: "A comment is never closed.",
  InvalidCharacter: "A tab or control character in text must be escaped.",
  InvalidEscapeCharacter: "A backslash in text must be written twice.",
};

/** Characters on each side of a mistake that are looked at. */
const REACH = 80;

/** What other languages allow and JSON does not: a pattern for the text before the mistake, one for the text from it on, and advice. */
const HABITS: readonly [before: RegExp, from: RegExp, advice: (...parts: string[]) => string][] = [
  [/\("$|[=(,]\s"$/, /^\w/, () => "Inside text, write single quotes, as in \"player.buff('Frozen')\"."],
  [/$/, /^(?:'|‘|“)([^'’”\n]*)(?:'|’|”)/, (text) => `Write straight double quotes: ${JSON.stringify(text)}.`],
  [/$/, /^(?:--|#)(?:\s|[a-z]+\s)/i, () => "Start a comment with //."],
  [/$/, /^(true|false)\b/i, (truth) => `Write ${truth.toLowerCase()}, in small letters.`],
  [/$/, /^(nil|none|undefined)\s*[,}\r\n]/i, (word) => `There is no ${word}. Leave the key out.`],
  [/$/, /^(NaN|Infinity)\b/, (word) => `There is no ${word}. Write a number.`],
  [/"\s*$/, /^=/, () => "Write a colon after a key, not =."],
  [/$/, /^;/, () => "Write a comma, not a semicolon."],
  [/\{\s*$/, /^(-?\d[^{}:"]*)\}/, (items) => `A list goes in square brackets. Write [${items.trim()}].`],
  [/[{,]\s*$/, /^([a-z_$]\w*)\s*[:=]/i, (key) => `Write the key in double quotes, "${key}", and then a colon.`],
  [/[:[,]\s*$/, /^\+?(\.?\d+(?:\.\d+)?)\s*[,}\]\r\n]/, (digits) => `Write ${Number(digits)}.`],
  [/\d$/, /^([a-z%]+)\s*[,}\]\r\n]/, (unit) => `Leave "${unit}" out. Times are in seconds, and distances in yards.`],
  [
    /:\s*$/,
    /^([a-z!(](?:\([^()"\n]*\)|[^,()}"\r\n])*?)\s*[,}\r\n]/i,
    (text) => `Text and expressions go in double quotes. Write "${text}".`,
  ],
];

/** Why JSON cannot be read at a place, from the parser's name for the error. */
export function describeSyntaxError(code: string, text: string, offset: number, length: number): string {
  const [before, from] = [text.slice(Math.max(0, offset - REACH), offset), text.slice(offset, offset + REACH)];
  const isOfToken = /^(Invalid(Symbol|NumberFormat)|PropertyNameExpected)$/.test(code);
  for (const [lead, pattern, advice] of isOfToken ? HABITS : []) {
    const match = lead.test(before) && pattern.exec(from);
    if (match) return advice(...match.slice(1));
  }
  return CAUSES[code] ?? `${JSON.stringify(from.slice(0, Math.min(length, 24)))} does not belong here.`;
}
