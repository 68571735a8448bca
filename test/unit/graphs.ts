import { readFileSync } from "node:fs";
import { prepareMock } from "../../adapters/mock/prepare.ts";
import { startMock } from "../../adapters/mock/start.ts";
import { parseGraph } from "../../api/index.ts";
import { library } from "../../nodes/index.ts";
import { checkExpression } from "../../runtime/expression/check.ts";
import { link } from "../../runtime/expression/term.ts";
import starter from "../../samples/packs/starter.pack.json" with { type: "json" };

let lastId = 0;

export function node(type, params = {}, children = undefined, more = {}) {
  return { id: `n${++lastId}`, type, params, ...(children && { children }), ...more };
}

export const act = (name, more = {}) => node("action", { name }, undefined, { id: name, ...more });
export const cast = (spell, more = {}) => node("cast", { spell }, undefined, more);
export const idle = () => node("wait", { seconds: 1e5 });

export function graphOf(root, { trees = {}, ...more } = {}) {
  return { format: "bough", version: 1, main: "main", trees: { main: { root }, ...trees }, ...more };
}

export const samplePath = (name) => new URL(`../../samples/${name}.bough.json`, import.meta.url);
export const sample = (name) => parseGraph(readFileSync(samplePath(name), "utf8"));

export const problemsOf = (graph) => prepareMock(graph, { library }).problems;
export const messagesOf = (graph) => problemsOf(graph).map(({ message }) => message);

const STATUSES = { S: "success", F: "failure", R: "running" };

/** Actions that give the letters of their scripts, one a call. The last letter repeats. */
export function scriptedActions(scripts) {
  let called = [];
  let halted = [];
  const entries = Object.entries(scripts).map(([name, script]) => {
    let calls = 0;
    const tick = () => {
      called.push(name);
      return STATUSES[script[Math.min(calls++, script.length - 1)]];
    };
    return [name, { tick, halt: () => halted.push(name) }];
  });
  const take = () => {
    const seen = { called, halted: halted.sort() };
    called = [];
    halted = [];
    return seen;
  };
  return { actions: Object.fromEntries(entries), take };
}

/** A mock run that a test can stop at any time and question. */
export function play(graph, seed = 1, options = {}) {
  const prepared = prepareMock(graph, { library });
  const host = startMock(prepared, { seed, ...options });
  const events = [];
  host.engine.onEvent = (event) => events.push(event);
  const run = {
    host,
    events,
    until(time) {
      while (!host.ended && host.nextTime <= time) host.step();
      return run;
    },
    value: (text) => link(checkExpression(text, prepared.scopes.names))(host.engine.scope),
    times: (type, name?) => run.of(type, name).map(({ time }) => time),
    amounts: (type, name?) => run.of(type, name).map(({ amount }) => amount),
    of: (type, name?) => events.filter((event) => event.type === type && (name === undefined || event.name === name)),
  };
  return run;
}

/** The starter mage with only Frostbolt and Ice Lance, so that Suggest has no spell to add. */
export const TWO_SPELLS = { base: "starter", units: [{ ...starter.units[0], spells: ["Frostbolt", "Ice Lance"] }] };
