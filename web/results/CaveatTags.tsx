import { CAVEATS, type CaveatFields } from "../../game/host/caveats.ts";
import { addedCaveats } from "../../tools/simulation/caveat-tally.ts";

/** Marks a row of a table with the caveats that the note above the table does not cover. */
export function CaveatTags({
  original,
  variant,
  lead,
}: {
  original: CaveatFields;
  variant: CaveatFields;
  lead?: string;
}) {
  return addedCaveats(original, variant).map(({ kind, text }) => (
    <span key={kind} className="caveat-tag" title={text}>
      {lead}
      {CAVEATS[kind].short}
    </span>
  ));
}
