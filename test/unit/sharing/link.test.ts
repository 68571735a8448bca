import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checksumOf } from "../../../tools/formats/fingerprint.ts";
import { fragmentOf, graphOfLink, isLink } from "../../../tools/sharing/link.ts";
import { sample } from "../graphs.ts";

const graph = { ...sample("pvp-hunter"), description: "Two\n  lines, é and 🌲" };
const link = `https://example.org/bough/${fragmentOf(graph)}`;

test.each([link, `<${link}>.`, link.replace(/.{76}/g, "$&\r\n")])(
  "a link gives its graph back, as a chat or a mail leaves it: %#",
  (text) => {
    expect([isLink(text), graphOfLink(text)]).toEqual([true, graph]);
  },
);

test("a link that is cut anywhere says so, and one that is changed says that", () => {
  const start = link.indexOf("=") + 1;
  fc.assert(
    fc.property(fc.integer({ min: start, max: link.length - 1 }), fc.constantFrom("", "…", "..."), (end, dots) => {
      expect(() => graphOfLink(link.slice(0, end) + dots)).toThrow("cut short");
    }),
  );
  const at = link.length - 50;
  expect(() => graphOfLink(link.slice(0, at) + (link[at] === "a" ? "b" : "a") + link.slice(at + 1))).toThrow(
    "was changed",
  );
  expect(() => graphOfLink("#graph=2.1.a.b")).toThrow("newer Bough");
});

test("a link that inflates past the limit is refused", () => {
  const data = deflateRawSync(Buffer.alloc(60e6, " ")).toString("base64url");
  expect(() => graphOfLink(`#graph=1.${data.length}.${checksumOf(data)}.${data}`)).toThrow("limit of 20 MB");
});

test("words may stand before a link, but a file that mentions one is no link", () => {
  const link = "http://127.0.0.1/#graph=1.4.abc.AAAA";
  const texts = [
    `my rotation: ${link}`,
    `{"description": "${link}"}`,
    `# ${link}\nactions=flurry`,
    `<!-- ${link} --><root/>`,
  ];
  expect(texts.map(isLink)).toEqual([true, false, false, false]);
});
