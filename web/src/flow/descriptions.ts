// A graph for those who cannot see it.
import type { FlowBlock, Listing } from "../api/generated.js";
import { isLabel } from "./text-metrics.js";

/** A block's label, or else its number. */
export function blockName(listing: Listing, blocks: readonly FlowBlock[], block: number): string {
  const [first] = blocks[block]?.lines ?? [];
  const label = first && isLabel(first) ? listing.text.slice(first.start, first.end) : "";
  return label.replace(/(\(.*\))?:$/s, "") || `block ${block + 1}`;
}

export function waysOut(listing: Listing, blocks: readonly FlowBlock[], block: number): string {
  const ways = (blocks[block]?.edges ?? []).map(
    ({ to, label }) => `to ${blockName(listing, blocks, to)}${label && ` if ${label}`}`,
  );
  return ways.length > 0 ? `Goes ${ways.join(", and ")}.` : "Leaves the function.";
}
