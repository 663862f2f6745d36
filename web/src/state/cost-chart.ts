import type { Summary } from "../api/generated.js";
import type { Progress } from "../worker/protocol.js";

export const MEASURES = [
  { name: "stack", peak: "maxStack" },
  { name: "memory", peak: "maxMemory" },
  { name: "regions", peak: "maxRegions" },
] as const;

export type Measure = (typeof MEASURES)[number];

export const measureName = ({ name }: Measure, chain: boolean): string => (chain && name === "stack" ? "chain" : name);

/** The extent of both axes, common to all columns. */
export type Scale = Pick<Summary, "steps" | Measure["peak"]>;

export function commonScale(summaries: readonly Summary[]): Scale {
  const most = (key: keyof Scale) => Math.max(1, ...summaries.map((summary) => summary[key]));
  return {
    steps: most("steps"),
    maxStack: most("maxStack"),
    maxMemory: most("maxMemory"),
    maxRegions: most("maxRegions"),
  };
}

/** Stack depth always; memory and regions where the program has any. */
export function measuresOf({ profile }: Progress): Measure[] {
  return MEASURES.filter(({ name }) => name === "stack" || profile[name].length > 0);
}

/** An SVG path around the area under a measure, in a box of that size. */
export function areaPath(
  { profile, summary }: Progress,
  measure: Measure,
  scale: Scale,
  width: number,
  height: number,
): string {
  const x = (step: number) => +((Math.min(step, summary.steps + 1) * width) / (scale.steps + 1)).toFixed(2);
  const y = (value: number) => +(height - (value * height) / scale[measure.peak]).toFixed(2);
  const stairs = Array.from(
    profile[measure.name],
    (value, index) => `V${y(value)}H${x((index + 1) * profile.stepsPerBucket)}`,
  );
  return `M0 ${height}${stairs.join("")}V${height}Z`;
}
