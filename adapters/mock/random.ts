import { hashOf, RandomStream } from "../../runtime/random.ts";

const GAME = hashOf("game:");

/** The streams of one spell, aura or unit: one for each purpose, such as its hits and its crits. */
class Source {
  private readonly purposes: string[] = [];
  private readonly streams: RandomStream[] = [];

  constructor(
    private readonly seed: number,
    private readonly hash: number,
  ) {}

  stream(purpose: string): RandomStream {
    const { purposes, streams, hash } = this;
    for (let index = 0; index < purposes.length; index++)
      if (purposes[index] === purpose) return streams[index] as RandomStream;
    const stream = new RandomStream(this.seed, purpose === "" ? hash : hashOf(purpose, hashOf(":", hash)));
    purposes.push(purpose);
    streams.push(stream);
    return stream;
  }
}

/** Each spell, aura and unit draws from streams of its own name. */
export class NamedRandom {
  private readonly sources = new Map<string, Source>();
  /** A hit draws several times in a row. */
  private lastName = "";
  private last: Source | null = null;

  constructor(private readonly seed: number) {}

  stream(name: string, purpose: string): RandomStream {
    if (this.last === null || name !== this.lastName) {
      let source = this.sources.get(name);
      if (source === undefined) {
        source = new Source(this.seed, hashOf(name, GAME));
        this.sources.set(name, source);
      }
      this.lastName = name;
      this.last = source;
    }
    return this.last.stream(purpose);
  }

  /** Drops the streams of a name that will not draw again. */
  forget(name: string): void {
    if (this.sources.delete(name)) this.last = null;
  }
}
