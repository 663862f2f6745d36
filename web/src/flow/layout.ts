import type { FlowBlock, Listing } from "../api/generated.js";
import { layOutIn } from "../worker/layout-client.js";
import { type Chart, chartOf } from "./chart.js";
import ChartWorker from "./chart-worker.ts?worker&inline";
import { widthOf } from "./text-metrics.js";

/** So few are laid out in less time than a worker takes to start. */
const FEW_BLOCKS = 12;

export async function layOutFlow(listing: Listing, blocks: readonly FlowBlock[], signal: AbortSignal): Promise<Chart> {
  const outlines = blocks.map((block) => ({
    width: widthOf(listing, block),
    lines: block.lines.length,
    edges: block.edges,
  }));
  return blocks.length <= FEW_BLOCKS ? chartOf(outlines) : layOutIn<Chart>(ChartWorker, outlines, signal);
}
