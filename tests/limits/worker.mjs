import * as anf from "../../build/lib/api/index.js";
import { CHECKS } from "./checks.mjs";

await anf.init();

function outcome(check) {
  try {
    check(anf);
    return "holds";
  } catch (error) {
    return String(error);
  }
}

postMessage(Object.fromEntries(Object.entries(CHECKS).map(([name, check]) => [name, outcome(check)])));
