import { check } from "./check.ts";
import { cooldown } from "./cooldown.ts";
import { delay } from "./delay.ts";
import { action, condition } from "./embedded.ts";
import { eventName, eventType, triggerNodes } from "./events/index.ts";
import { fallback } from "./fallback.ts";
import { forEach } from "./for-each.ts";
import { guard } from "./guard.ts";
import { ifElse } from "./if-else.ts";
import { listEntries } from "./list-entries.ts";
import { log } from "./log.ts";
import { mathEntries } from "./math-entries.ts";
import { memorySequence } from "./memory-sequence.ts";
import { fail, invert, succeed, untilFailure } from "./outcomes.ts";
import { parallel } from "./parallel.ts";
import { pick } from "./pick.ts";
import { prelude } from "./prelude.ts";
import { priority } from "./priority.ts";
import { random } from "./random.ts";
import { rateLimit } from "./rate-limit.ts";
import { reactiveSequence } from "./reactive-sequence.ts";
import { roundRobin } from "./round-robin.ts";
import { repeat, retry } from "./rounds.ts";
import { runOnce } from "./run-once.ts";
import { sequence } from "./sequence.ts";
import { setVariable } from "./set-variable.ts";
import { sideBySide } from "./side-by-side.ts";
import { subtree } from "./subtree.ts";
import { switchOn } from "./switch.ts";
import { timeout } from "./timeout.ts";
import { unbound } from "./unbound.ts";
import { wait } from "./wait.ts";
import { waitUntil } from "./wait-until.ts";
import { whileElse } from "./while-else.ts";

/** What runs without a game, in the order of the palette. */
export const flowNodes = [
  priority,
  sequence,
  fallback,
  reactiveSequence,
  memorySequence,
  parallel,
  sideBySide,
  ifElse,
  whileElse,
  switchOn,
  random,
  roundRobin,
  forEach,
  prelude,
  subtree,
  guard,
  cooldown,
  rateLimit,
  runOnce,
  timeout,
  delay,
  repeat,
  retry,
  untilFailure,
  invert,
  succeed,
  fail,
  check,
  wait,
  waitUntil,
  setVariable,
  pick,
  log,
  action,
  condition,
  unbound,
  ...triggerNodes,
];

export const flowEntries = [...mathEntries, ...listEntries, eventType, eventName];
