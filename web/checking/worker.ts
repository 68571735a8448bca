import "../no-eval.ts";
import type { Terms } from "../../adapters/live/terms.ts";
import type { Shelf } from "../../sharing/libraries.ts";
import { examine } from "./examine.ts";

/** The graph goes as text, which the page has at hand and which is much quicker to send. */
export interface Request {
  text: string;
  terms: Terms | null;
  shelf: Shelf;
}

addEventListener("message", ({ data: { text, terms, shelf } }: MessageEvent<Request>) =>
  postMessage(examine(JSON.parse(text), terms, shelf)),
);
