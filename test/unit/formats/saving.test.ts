import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseGraph } from "../../../api/index.ts";
import { decodeText } from "../../../runtime/input/decode.ts";
import { readForeign } from "../../../tools/formats/foreign.ts";
import { fragmentOf, graphOfLink } from "../../../tools/sharing/link.ts";
import { sample, samplePath } from "../graphs.ts";
import { imported } from "./imports.ts";

const graphOfImport = (text) => imported(text).graph;
const READERS = {
  graph: [parseGraph, readFileSync(samplePath("healer"), "utf8").replace('"name": "', '"name": "Café – ')],
  route: [readForeign, '[\n{ "X": 1, "Y": 2 },\n{ "X": 3, "Y": 4 }\n]\n'],
  simc: [graphOfImport, "# Café – first\nactions=flurry\nactions+=/frostbolt,if=time>1\n"],
  wowsims: [
    graphOfImport,
    '{\n"priorityList": [\n{ "notes": "Café – first", "action": { "castSpell": { "spellId": { "spellId": 116 } } } }\n]\n}\n',
  ],
  btcpp: [
    graphOfImport,
    '<?xml version="1.0" encoding="UTF-8"?>\n<root>\n<BehaviorTree ID="a">\n<Go name="Café – first"/>\n</BehaviorTree>\n</root>\n',
  ],
  link: [graphOfLink, `https://example.org/${fragmentOf(sample("healer"))}\n`],
};
const utf16 = (text) => Buffer.from(text, "utf16le");
const WAYS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16 with the other byte order and no mark": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("–", "\x96"), "latin1"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "blank lines": (text) => Buffer.from(`\n\n${text.replaceAll("\n", "\n\n")}`),
  "a code fence": (text) => Buffer.from(`\`\`\`text\n${text}\`\`\`\n`),
  "comments and trailing commas": (text) =>
    Buffer.from(/^[[{]/.test(text) ? `// Mine\n${text.replace(/\n([\]}])\n$/, ", /* end */\n$1")}` : text),
};

describe.each(Object.entries(READERS))("%s", (_, [read, text]) => {
  test.each(Object.entries(WAYS))("is the same with %s", (_way, save) => {
    expect(read(decodeText(save(text)))).toEqual(read(text));
  });
});
