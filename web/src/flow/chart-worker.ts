// A worker of its own that lays out one function, so that neither the page nor the engine is kept waiting.
import { chartOf, type Outline } from "./chart.js";

addEventListener("message", ({ data }: MessageEvent<Outline[]>) => postMessage(chartOf(data)));
