/** Something that happened. A game's events have more fields. */
export interface RunEvent {
  type: string;
  /** What listeners match against, if it is not the type. */
  topic?: string;
  time: number;
  sourceId: string;
  targetId: string | null;
  name: string;
}

/** An event that comes from the run itself, not from a game. A quiet one is too common for the log. */
export interface Signal extends RunEvent {
  type: "signal";
  topic: string;
  quiet?: boolean;
}

/** A pattern is a topic, or the start of one and a star: `nav.*`. */
export function matchesTopic(pattern: string, topic: string): boolean {
  return pattern.endsWith("*") ? topic.startsWith(pattern.slice(0, -1)) : pattern === topic;
}
