// One example for each node type. It starts at 3.5 s in the scene, and `after` must hold at 5 s.
// `shows` is the mark that it puts on the overlay. vars.n starts at 0. In place of `after`, `gives` is its
// last status and `logs` its first line of the log. `parent` is a type to put it under, and `warns` a part of its warning.

const set = (value, more = {}) => ({ type: "setVariable", params: { name: "n", value }, ...more });
const add = (amount, more = {}) => set(`vars.n + ${amount}`, more);
const check = (condition) => ({ type: "check", params: { condition } });
const wait = (seconds) => ({ type: "wait", params: { seconds } });
const casting = (spell) => ({ type: "cast", params: { spell } });
const inOrder = (...children) => ({ type: "sequence", children });

/** Marks an example that runs in the scene of navigation. */
const travelling = true;
/** The same for the scene of encounters. */
const inBattle = true;
const bows = "squad('Bows')";

/** `again` ticks it on every tick, and not just until it first ends. */
export const nodeExamples = {
  sideBySide: { children: [check("false"), set(1), wait(9)], after: "vars.n == 1" },
  after: { again: true, params: { seconds: 1 }, child: set("time"), after: "vars.n == 4.5" },
  every: { again: true, params: { seconds: 0.5 }, child: add(1), after: "vars.n == 3" },
  watch: { again: true, params: { condition: "target.hp < 30", delay: 1 }, child: set("time"), after: "vars.n == 4.5" },
  onZone: { inBattle, params: { units: "allEnemies", zone: "Wood" }, child: add(1), after: "vars.n == 2" },
  setTrigger: { inBattle, params: { name: "late", to: "off" }, after: "score('Brigands') == 0" },
  keepSet: { inBattle, params: { as: "foes", units: "allEnemies" }, after: "vars.foes.count == 4" },
  showMessage: { params: { text: "Hold the line" }, shows: { kind: "message", text: "Hold the line", until: 7.5 } },
  showSubtitle: { params: { text: "Now!", position: "top" }, shows: { kind: "subtitle", position: "top", bar: true } },
  release: { dead: "corpse", after: "player.ghost && player.position == player.graveyard" },
  resurrect: { dead: "ghost", after: "player.hp == 50" },
  clearSubtitle: { params: { position: "top" }, gives: "success" },
  spawn: {
    inBattle,
    params: { unit: "Raider", count: 2, waves: 2, every: 1, at: "place('Gate')" },
    after: "allEnemies.count == 8",
  },
  spawnSquad: {
    inBattle,
    params: { name: "Relief", unit: "Spearman", men: 6, side: "friend", at: "place('Gate')" },
    after: "squad('Relief').menLeft == 6",
  },
  setPhase: { inBattle, params: { phase: "two" }, after: "phase == 'two' && phaseTime == 1.5" },
  setObjective: { inBattle, params: { name: "Advance", after: "Hold" }, after: "objective('Advance') == 'waiting'" },
  updateObjective: { inBattle, params: { name: "Hold", how: "count" }, after: "objective('Hold') == 'complete'" },
  removeObjective: { inBattle, params: { name: "Hold" }, after: "objective('Hold') == 'none'" },
  setScore: { inBattle, params: { points: 10 }, after: "score == 15" },
  endScenario: {
    inBattle,
    params: { result: "victory", after: 3 },
    after: "outcome == 'victory' && phase == 'victory'",
  },
  damage: { inBattle, params: { units: bows, amount: 25 }, after: `${bows}.strength == 75` },
  heal: { inBattle, params: { amount: 100 }, after: "player.health == 600" },
  applyAura: { inBattle, params: { aura: "Banner", units: "friends" }, after: "friends.all(u => u.buff('Banner'))" },
  teleport: { inBattle, params: { to: "place('Wood')" }, after: "player.inZone('Wood')" },
  remove: { inBattle, params: { units: "dead" }, after: "!unit('Fallen').exists" },
  changeSide: { inBattle, params: { units: "squad('Raiders')", side: "friend" }, after: "friends.count == 6" },
  setPosture: { inBattle, params: { side: "Brigands", posture: "friendly" }, after: "squad('Lurkers').friend" },
  addZone: { inBattle, params: { name: "Pit", at: "player", radius: 3 }, after: "player.inZone('Pit')" },
  removeZone: { inBattle, params: { name: "Camp" }, after: "!place('Camp').exists" },
  orderMove: {
    inBattle,
    params: { squad: bows, to: "point(-15, 0)", bearing: 0 },
    after: `${bows}.position == point(-15, 0)`,
  },
  orderAttack: {
    inBattle,
    params: { squad: bows, target: "squad('Lurkers')" },
    after: `${bows}.order == 'attack' && ${bows}.moving`,
  },
  orderHold: { inBattle, params: { squad: bows }, gives: "success" },
  orderPatrol: { inBattle, params: { squad: bows, zone: "Camp" }, gives: "running" },
  orderWithdraw: { inBattle, params: { squad: bows, to: "place('Camp')" }, after: `${bows}.order == 'withdraw'` },
  setRule: {
    inBattle,
    params: { rule: "hold fire", side: "friend" },
    after: `${bows}.holdsFire && ${bows}.ammo == 80`,
  },
  unbound: {
    params: { name: "PipelineSequence" },
    warns: "is not bound",
    children: [add(1), add(10)],
    after: "vars.n == 11",
  },
  prelude: { again: true, children: [check("false"), add(1)], after: "vars.n == 1" },
  betweenCasts: { again: true, child: set("time", { when: "vars.n == 0" }), after: "vars.n == 4.4" },
  pace: {
    params: { unit: "focus" },
    child: { type: "setTarget", params: { unit: "focus" } },
    after: "target == focus",
  },
  sortLoot: { after: "item('Fur').count == 2 && !unit('Rat').hasLoot" },
  sell: { params: { items: "['Potion']" }, after: "money == 80 && !item('Potion').inBags" },
  buy: { params: { item: "Potion" }, after: "item('Potion').count == 4 && money == 10" },
  interact: { after: "money == 57 && unit('Chest').opened" },
  lootRule: {
    parent: "sortLoot",
    params: { action: "discard", maxQuality: "poor" },
    after: "item('Fur').count == 0 && unit('Rat').loot.count == 0",
  },
  loot: { params: { unit: "unit('Chest')" }, after: "unit('Chest').loot.first == item('Grenade')" },
  walkAndOpen: { params: { unit: "unit('Chest')" }, after: "unit('Chest').opened && money == 57" },
  useItem: {
    params: { item: "Grenade", target: "target.position", casting: false },
    after: "item('Grenade').count == 0 && unit('Imp').hp < 100",
  },
  pick: { params: { units: "allEnemies", as: "weakest" }, after: "vars.weakest == target" },
  autoAttack: { after: "player.autoAttacking && player.lastSwing('wand') == 0.6" },
  setTarget: { params: { unit: "healer" }, after: "target == healer && player.facing(healer, 1)" },
  cast: { params: { spell: "Counterspell" }, after: "spell('Counterspell').cooldown == 22.5" },
  face: { params: { heading: -90 }, after: "player.heading == 270" },
  stopCasting: { after: "player.lastCastAt('Frostbolt') == -9999" },
  setFocus: { after: "focus == target" },
  defensive: {
    again: true,
    params: { seconds: 20 },
    child: { type: "useItem", params: { item: "Potion" } },
    after: "defensiveLock == 20",
  },
  cancelAura: { params: { aura: "Icy Veins" }, after: "gcd.max == 1.5" },
  actionList: {
    again: true,
    children: [casting("Flurry"), casting("Counterspell")],
    after: "player.lastCastAt('Counterspell') == 3.5 && player.lastCastAt('Flurry') == 4.4",
  },
  prepull: { parent: "actionList", params: { seconds: 0 }, child: set(1), after: "vars.n == 1" },
  useCooldowns: { gives: "failure" },
  castTagged: { params: { tag: "potion" }, gives: "failure" },
  strictSequence: { again: true, children: [casting("Flurry"), set(1)], after: "player.lastCastAt('Flurry') == 4.4" },
  stepSequence: {
    again: true,
    params: { name: "opener" },
    children: [add(1), add(10)],
    after: "vars.n == 11 && sequenceDone('opener')",
  },
  resetSequence: { params: { name: "opener" }, gives: "failure", warns: "No Step Sequence is named" },
  schedule: { again: true, params: { times: "4, 4.5, 9" }, child: add(1), after: "vars.n == 2" },
  opener: { child: { type: "cast", params: { spell: "Flurry" } }, after: "player.lastCastAt('Flurry') == 4.4" },
  forEach: {
    params: { units: "group" },
    child: { type: "setFocus", params: { unit: "vars.unit" } },
    after: "focus.name == 'Squire'",
  },
  showText: {
    params: { text: "{target.name} at {target.hp}%" },
    shows: { kind: "text", text: "Ogre at 25%", at: "player" },
  },
  showBanner: {
    params: { text: "Ready", position: "bottom", scale: 2 },
    shows: { text: "Ready", position: "bottom", scale: 2, until: null },
  },
  alert: { params: { text: "Rogue incoming" }, shows: { kind: "alert", text: "Rogue incoming", until: 5.5 } },
  drawCircle: {
    params: { at: "point(3, 4)" },
    shows: { kind: "circle", at: { x: 3, y: 4, z: 0 }, radius: 8, until: 3.75 },
  },
  drawLine: { params: { colour: "red" }, shows: { kind: "line", from: "player", to: "unit-1", colour: "red" } },
  pauseMovement: { gives: "success" },
  moveTo: {
    params: { to: "point(3, 0)" },
    after: "player.position == point(3, 0) && player.lastCastAt('Frostbolt') == 4.4",
  },
  moveDirect: { travelling, params: { to: "point(15, 5)" }, after: "player.position == point(15, 5)" },
  followPath: {
    travelling,
    params: { points: "[point(15, 0), point(15, 3)]", within: 0 },
    after: "player.position == point(15, 3) && nav.state == 'arrived'",
  },
  planRoute: {
    travelling,
    params: { points: "[point(30, 0), point(25, 0)]", returns: true },
    after: "plan.length == 25.35",
  },
  canReach: { travelling, params: { to: "point(30, 0)" }, after: "vars.pathLength == 12.675" },
  wander: {
    travelling,
    params: { around: "point(14, 0)", radius: 2 },
    after: "player.distanceToLiteral(point(14, 0)) <= 2",
  },
  flee: { travelling, params: { from: "point(17, -2)", distance: 6 }, after: "floor(player.position.y) == 5" },
  kite: {
    travelling,
    params: { from: "point(17, -2)", far: 6 },
    after: "floor(player.position.y) == 5 && player.facing(point(17, -2), 20)",
  },
  stop: { travelling, after: "floor(player.position.x) == 17 && nav.state == 'idle'" },
  jump: { travelling, gives: "success" },
  probe: { travelling, params: { reach: 0 }, gives: "failure" },
  strafe: { travelling, params: { side: "left", distance: 2 }, after: "player.position.y == 2" },
  backtrack: { travelling, params: { distance: 2 }, after: "floor(player.position.x) == 15" },
  avoidZone: {
    travelling,
    params: { at: "point(30, 9)" },
    after: "nav.avoidZones.count == 2 && nav.avoids(point(31, 9))",
  },
  forgetZones: { travelling, after: "nav.avoidZones.count == 0" },
  replan: { travelling, gives: "success" },
  button: {
    press: "Swap",
    params: { name: "Swap", on: "focus" },
    child: { type: "setTarget", params: { unit: "vars.chosen" } },
    after: "target == focus",
  },
  onEvent: {
    params: { event: "aura.*", filter: "event.target == focus", fresh: 5 },
    child: { type: "setTarget", params: { unit: "event.target" } },
    after: "target == focus",
  },
  priority: { children: [set(1, { when: "target.hp > 50" }), set(2), set(3)], after: "vars.n == 2" },
  sequence: { children: [add(1), check("false"), add(10)], after: "vars.n == 1" },
  fallback: { children: [check("false"), add(1), add(10)], after: "vars.n == 1" },
  reactiveSequence: { children: [check("player.casting"), wait(1.2), set(1)], after: "vars.n == 0" },
  memorySequence: { again: true, children: [add(1), check("false")], after: "vars.n == 1" },
  parallel: {
    params: { success: 1 },
    children: [inOrder(wait(1), set(1)), inOrder(wait(0.5), set(2))],
    after: "vars.n == 2",
  },
  ifElse: { children: [check("target.hp > 50"), set(1), set(2)], after: "vars.n == 2" },
  whileElse: { children: [check("player.casting"), wait(9), set("time")], after: "vars.n == 4.4" },
  switch: {
    params: { value: "enemies.count" },
    children: [set(1, { case: 1 }), set(2, { case: 3 })],
    after: "vars.n == 2",
  },
  random: { children: [set(1, { weight: 0 }), set(2)], after: "vars.n == 2" },
  roundRobin: { again: true, children: [set(1, { when: "vars.n == 0" }), set(2)], after: "vars.n == 2" },
  subtree: { params: { tree: "remember", args: { value: "target.hp" } }, after: "vars.n == 25" },
  guard: { params: { condition: "player.casting" }, child: inOrder(wait(1.2), set(1)), after: "vars.n == 0" },
  cooldown: { again: true, params: { seconds: 1 }, child: add(1), after: "vars.n == 2" },
  rateLimit: { again: true, params: { seconds: 0.5 }, child: add(1), after: "vars.n == 4" },
  runOnce: { again: true, child: add(1), after: "vars.n == 1" },
  timeout: { params: { seconds: 0.5 }, child: inOrder(wait(1), set(1)), after: "vars.n == 0" },
  delay: { params: { seconds: 1 }, child: set("time"), after: "vars.n == 4.5" },
  repeat: { params: { times: 3 }, child: add(1), after: "vars.n == 3" },
  retry: { params: { attempts: 5 }, child: inOrder(add(1), check("vars.n == 2")), after: "vars.n == 2" },
  untilFailure: { child: add(1, { when: "vars.n < 4" }), after: "vars.n == 4" },
  invert: { child: check("target.dead"), gives: "success" },
  succeed: { child: check("target.dead"), gives: "success" },
  fail: { child: check("target.alive"), gives: "failure" },
  check: { params: { condition: "target.hp < 30" }, gives: "success" },
  wait: { params: { seconds: 9 }, gives: "running" },
  waitUntil: { params: { condition: "target.dead", timeout: 1 }, gives: "failure" },
  setVariable: { params: { name: "n", value: "target.hp" }, after: "vars.n == 25" },
  log: { params: { message: "{target.name} is at {target.hp}%" }, logs: "Ogre is at 25%" },
  action: { params: { name: "open" }, gives: "success" },
  condition: { params: { name: "near" }, gives: "success" },
};

/** The node itself, with no ids. */
export function writtenOut(type) {
  const { params, child, children = child && [child] } = nodeExamples[type];
  return { type, ...(params && { params }), ...(children && { children }) };
}
