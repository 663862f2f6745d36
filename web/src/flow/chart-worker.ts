// A worker of its own that lays out one function, so that neither the page nor the engine is kept waiting.
import { type BlockOutline, chartOf } from "./chart.js";

addEventListener("message", ({ data }: MessageEvent<BlockOutline[]>) => postMessage(chartOf(data)));
