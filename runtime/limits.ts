/** Input past one of these is refused at once. */
export const limits = {
  fileBytes: 20 * 1024 * 1024,
  /** Counted with every subtree call expanded. */
  nodes: 50_000,
  nesting: 200,
  /** A level of nodes is two levels of JSON; the rest is room for what surrounds them. */
  jsonNesting: 500,
  expressionCharacters: 10_000,
  expressionDepth: 100,
  /** Node visits and list steps. */
  workPerTick: 1_000_000,
  /** The same two, for all agents together. */
  nodesOfAll: 500_000,
  workOfAll: 10_000_000,
  /** Triggers that each set off the next at once, through the events that they emit. */
  triggerChain: 100,
  units: 2_000,
  /** One message of a live game. */
  frameBytes: 1024 * 1024,
} as const;
