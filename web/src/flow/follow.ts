// Where a run stands in a graph.
import type { FlowBlock, FlowLine, Span } from "../api/generated.js";
import { firstIndex, images } from "../state/linking.js";
import type { RunLocation } from "../state/location.js";
import type { Flow, Routine } from "../worker/flow.js";
import { hasLoop } from "./rows.js";

export interface Here {
  function: number;
  /** What is lit. */
  lines: FlowLine[];
  /** Unknown where the code has several copies of the redex. */
  block?: number | undefined;
  /** The block that it came from, if that is known. */
  from?: number | undefined;
}

interface Site {
  function: number;
  block: number;
  line: FlowLine;
}

const isCall = ({ kind }: FlowLine) => kind === "call";

/** The instructions that a piece of the source became. */
function sitesOf({ listing, functions }: Flow, source: Span | undefined): Site[] {
  const { terms } = images(listing, source);
  const sites = functions.flatMap(({ blocks }, index) =>
    blocks.flatMap(({ lines }, block) =>
      lines.flatMap((line) => {
        const term = terms[firstIndex(terms.length, (at) => (terms[at]?.end ?? 0) > line.start)];
        const isMade = line.instruction !== undefined && term !== undefined && term.start < line.end;
        return isMade ? [{ function: index, block, line }] : [];
      }),
    ),
  );
  // The jumps to the end of a conditional have its source too.
  const others = sites.filter(({ line }) => line.kind !== "jump");
  return others.length > 0 ? others : sites;
}

/** The first of some sites, if they are all in one block. */
function sole([first, ...others]: Site[]): Site | undefined {
  return others.every((site) => site.function === first?.function && site.block === first.block) ? first : undefined;
}

/** The one of some sites that all ways on from those `before` come to first, before any call or return. */
function nextOf(flow: Flow, before: Site[], sites: Site[]): Site | undefined {
  const from = sole(before) && before.at(-1);
  if (!from || sites.some((site) => site.function !== from.function)) return undefined;
  const blocks = flow.functions[from.function]?.blocks ?? [];
  const byLine = new Map(sites.map((site) => [site.line, site]));
  // The run may still be among those lines, or inside their call.
  if (before.some(({ line }) => isCall(line) || (before.length > 1 && byLine.has(line)))) return undefined;
  const reached = new Set<Site | undefined>();
  const entered = new Set<number>();
  const walk = (block: number, after: number) => {
    const { lines = [], edges = [] } = blocks[block] ?? {};
    const stop = lines.find((line) => line.start > after && (byLine.has(line) || isCall(line)));
    if (stop || edges.length === 0) reached.add(stop && byLine.get(stop));
    for (const { to } of stop ? [] : edges) {
      if (entered.has(to)) continue;
      entered.add(to);
      walk(to, -1);
    }
  };
  walk(from.block, from.line.start);
  return reached.size === 1 ? [...reached][0] : undefined;
}

/** The sites of some events, latest first. The jumps and the branch of a `while` have one source, so order tells them apart. */
function sitesAlong(flow: Flow, sources: readonly Span[]): Site[][] {
  const along: Site[][] = [];
  for (const source of sources.toReversed()) {
    const sites = sitesOf(flow, source);
    const next = !sole(sites) && nextOf(flow, along[0] ?? [], sites);
    along.unshift(
      next ? sites.filter(({ block, line }) => block === next.block && line.start >= next.line.start) : sites,
    );
  }
  return along;
}

/** The way into a block: the only one, or else the one that the last event before the block shows. */
function wayIn(flow: Flow, site: Site, trail: Site[][]): number | undefined {
  const blocks = flow.functions[site.function]?.blocks ?? [];
  const ways = [...blocks.keys()].filter((block) => blocks[block]?.edges.some(({ to }) => to === site.block));
  if (ways.length <= 1) return ways[0];
  // After a call, the last events are another call's.
  const calls = (block: number, from: number, to: number) =>
    blocks[block]?.lines.some((line) => line.start >= from && line.start < to && isCall(line));
  if (calls(site.block, 0, site.line.start)) return undefined;
  let reached = site.line.start;
  for (const event of trail.map(sole)) {
    if (event?.function !== site.function) return undefined;
    if (event.block !== site.block || event.line.start >= reached) {
      const isCertain = blocks[event.block]?.edges.length === 1 && !calls(event.block, event.line.start, Infinity);
      return isCertain && ways.includes(event.block) ? event.block : undefined;
    }
    reached = event.line.start;
  }
  return undefined;
}

export function locate(flow: Flow, where: RunLocation | undefined): Here | undefined {
  if (!where) return undefined;
  if ("instruction" in where) {
    const lines = flow.functions[where.function]?.blocks[where.block]?.lines ?? [];
    return { ...where, lines: lines.filter(({ instruction }) => instruction === where.instruction) };
  }
  const [sites = [], ...trail] = sitesAlong(flow, [where.redex, ...where.trail]);
  const [first, site] = [sites[0], sole(sites)];
  if (!first || sites.some((other) => other.function !== first.function)) return undefined;
  const lines = sites.map(({ line }) => line);
  return { function: first.function, lines, block: site?.block, from: site && wayIn(flow, site, trail) };
}

/** Of the user's functions, the one with the most blocks; a loop comes first, and the top level last among equals. */
export function mostTelling(functions: readonly Routine[]): number {
  const worth = (blocks: FlowBlock[]) => (hasLoop(blocks) ? 1000 : 0) + blocks.length;
  const worths = functions.map(({ library, blocks, refusal }, index) =>
    library ? 0 : refusal ? Infinity : worth(blocks) + (index > 0 ? 0.5 : 0),
  );
  return worths.indexOf(Math.max(...worths));
}
