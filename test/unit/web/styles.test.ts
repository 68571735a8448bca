import { readdirSync, readFileSync } from "node:fs";
import { parse, type Rule } from "postcss";
import { expect, test } from "vitest";

// Classes in these folders are for every component. Any other belongs to the folder whose rule starts with it.
const SHARED = ["styles", "ui"];

const filesOf = (extension: string) =>
  readdirSync("web", { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(extension))
    .map((path) => ({ path, folder: path.split(/[\\/]/)[0], text: readFileSync(`web/${path}`, "utf8") }));

const isNested = ({ parent }: { parent?: Rule["parent"] }) =>
  parent !== undefined && (parent.type === "rule" || parent.name === "keyframes" || isNested(parent));

const selectors = filesOf(".css").flatMap(({ path, folder, text }) => {
  const rules: Rule[] = [];
  parse(text).walkRules((rule) => void rules.push(rule));
  return rules.flatMap((rule) =>
    rule.selectors.map((selector) => {
      const names = selector.match(/\.[a-z][\w-]*|(?<=^\[)data-[\w-]+/g) ?? [];
      return { path, folder, selector, names, isTop: !isNested(rule) };
    }),
  );
});

const top = selectors.filter(({ isTop }) => isTop);
const shared = new Set(top.filter(({ folder }) => SHARED.includes(folder)).map(({ names }) => names[0]));
const scoped = top
  .filter(({ folder }) => !SHARED.includes(folder))
  .map((entry) => ({ ...entry, scope: entry.names.find((name) => !shared.has(name)) }));
const owners = new Map(scoped.map(({ scope, folder }) => [scope, folder]));

const foreignClassUses = ({ path, folder, names }: { path: string; folder: string; names: string[] }) =>
  names
    .filter((name) => (owners.get(name) ?? folder) !== folder)
    .map((name) => `${path} uses ${name}, which belongs to ${owners.get(name)}`);

test("every rule of a feature is scoped by a class that is not shared", () => {
  expect(scoped.filter(({ scope }) => !scope).map(({ path, selector }) => `${path}: ${selector}`)).toEqual([]);
});

test("no stylesheet names a class of another feature", () => {
  expect(selectors.flatMap(foreignClassUses)).toEqual([]);
});

test("no component uses a class of another feature", () => {
  const components = filesOf(".tsx").map(({ path, folder, text }) => {
    const values = text.match(/(?<=className=)("[^"]*"|\{([^{}]|\{[^{}]*\})*\})/g) ?? [];
    // The words of string literals, without the code around them and inside a template's braces.
    const literals = values.flatMap((value) => [
      ...(value.match(/(?<![=!]== )"[\w -]*"/g) ?? []),
      ...(value.replace(/\$\{[^}]*\}/g, " ").match(/`[^`]*`/g) ?? []),
    ]);
    return { path, folder, names: (literals.join(" ").match(/[\w-]+/g) ?? []).map((name) => `.${name}`) };
  });
  expect(components.flatMap(foreignClassUses)).toEqual([]);
});
