import { test } from "node:test";
import * as anf from "anf-playground";
import { CHECKS } from "./checks.mjs";

await anf.init();

for (const [name, check] of Object.entries(CHECKS)) test(name, () => check(anf));
