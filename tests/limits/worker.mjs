// Runs one group of checks on a fresh engine.
import * as anf from "../../build/lib/api/index.js";
import { GROUPS } from "./checks.mjs";

function outcome(check) {
  try {
    check(anf);
    return "holds";
  } catch (error) {
    return String(error);
  }
}

self.onunhandledrejection = ({ reason }) => reportError(reason);

self.onmessage = async ({ data: { engine, group } }) => {
  await anf.init(engine);
  postMessage(Object.fromEntries(Object.entries(GROUPS[group]).map(([name, check]) => [name, outcome(check)])));
};
