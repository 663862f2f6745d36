import type { Listing, Side, Span, Summary } from "../api/generated.js";
import { listingOf } from "../components/editor/fixed-source.js";
import type { Call } from "../state/session.js";
import { shorten } from "../text/format.js";
import type { EngineClient } from "../worker/client.js";
import { JobError } from "../worker/problem.js";
import type { RunTicket, SnapshotRequest, Source } from "../worker/protocol.js";
import { oneLine, quoted } from "./questions/excerpts.js";

const LONGEST_RESULT = 200;
const FUEL = 1_000_000;
/** How many events before and after the difference are fetched. */
const REACH = 400;

/** An event of the user's own text, or the end of the run. */
export interface RunEvent {
  /** The redex, with values in place of its variables. */
  redex?: string;
  /** In the user's text. */
  source?: Span;
  /** How the run ends, or that it goes on out of reach. */
  ending?: string;
}

/** One of the two runs, as far as it is shown. */
export interface Track {
  listing: Listing;
  /** The definitions that stand in for free variables. */
  prelude: string;
  moments: RunEvent[];
  /** The moment of the first difference. */
  pivot: number;
  /** Whether there are moments before the first. */
  cut: boolean;
  /** Whether its part in the difference is only that it gives its result. */
  isOver: boolean;
}

function endingOf({ status, answer, error }: Summary): string {
  if (status === "done") return `The result is ${quoted(shorten(answer ?? "", LONGEST_RESULT))}`;
  return status === "stuck" ? `Stuck: ${error?.message}` : "It goes on, perhaps for ever.";
}

/** Where one run makes a call and the other never does, the other is shown at the same point, not at its end. */
function levelled(tracks: Track[]): Track[] {
  const caller = tracks.find(({ isOver, cut }) => !isOver && !cut);
  return tracks.map((track) =>
    caller && track.isOver && !track.cut ? { ...track, pivot: Math.min(track.pivot, caller.pivot) } : track,
  );
}

/** A mistake may be made many times before it shows, so rows that still read alike are passed over. */
function parted(tracks: Track[]): Track[] {
  const [ours = [], theirs = []] = tracks.map(({ moments, pivot }) => moments.slice(pivot));
  const alike = ours.findIndex(
    ({ redex, ending }, row) => redex !== theirs[row]?.redex || ending !== theirs[row]?.ending,
  );
  return tracks.map((track) => ({ ...track, pivot: track.pivot + Math.max(0, alike) }));
}

/** Two runs that differ, with their pivots where that can be seen. */
export function linedUp(tracks: Track[]): Track[] {
  return parted(levelled(tracks));
}

/** Runs one side, and keeps its events around the difference. What the stand-ins do within is left out. */
export async function trackOf(
  engine: EngineClient,
  call: Call,
  side: Side,
  dialect: Source["dialect"],
): Promise<Track> {
  const { text, offset, event } = side;
  const options = { machine: "ck", form: "core", fuel: FUEL } as const;
  const ticket: RunTicket = { handle: engine.newHandle(), source: { text, dialect }, options, steps: 0 };
  try {
    let progress = await call("advance", ticket);
    while (!progress.finished) progress = await call("advance", ticket);
    const { summary } = progress;
    ticket.steps = summary.steps;
    const [first, last] = [Math.max(1, event - REACH), Math.min(summary.events, event + REACH)];
    const places = Array.from({ length: Math.max(0, last - first + 1) }, (_, index): [RunTicket, SnapshotRequest] => [
      ticket,
      { pace: "event", position: first + index, brief: true, frames: 0 },
    ]);
    const own = (await call("snapshots", places)).flatMap((snapshot, index) => {
      if ("problem" in snapshot) throw new JobError(snapshot.problem);
      const { source, control, redex } = snapshot.state;
      if (!source || source.start < offset) return [];
      const moment = {
        redex: oneLine(control, redex ?? { start: 0, end: control.text.length }),
        source: { start: source.start - offset, end: source.end - offset },
      };
      return [{ moment, position: first + index }];
    });
    const ending = last < summary.events && summary.status === "done" ? "It goes on." : endingOf(summary);
    return {
      listing: listingOf(text.slice(offset), undefined),
      prelude: text.slice(0, offset).trim(),
      moments: [...own.map(({ moment }) => moment), { ending }],
      pivot: own.filter(({ position }) => position < event).length,
      cut: first > 1,
      isOver: summary.status === "done" && event > summary.events,
    };
  } finally {
    engine.release(ticket.handle);
  }
}
