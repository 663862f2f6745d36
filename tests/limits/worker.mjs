// Runs the group of checks that the worker is named after.
import * as anf from "../../build/lib/api/index.js";
import { GROUPS } from "./checks.mjs";

await anf.init();

function outcome(check) {
  try {
    check(anf);
    return "holds";
  } catch (error) {
    return String(error);
  }
}

postMessage(Object.fromEntries(Object.entries(GROUPS[self.name]).map(([name, check]) => [name, outcome(check)])));
