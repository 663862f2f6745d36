import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const COMMIT = "394ca3c";
const root = fileURLToPath(new URL("../..", import.meta.url));

/** The checkout that `ANF_LAST_RELEASE` names, or else one under `target/`, which is made and built the first time. */
export function builtLastRelease() {
  const folder = resolve(process.env.ANF_LAST_RELEASE ?? join(root, "target/last-release"));
  const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, stdio: ["ignore", 2, 2] });
  if (!existsSync(folder)) {
    run(root, "git", "clone", "--quiet", "--no-checkout", root, folder);
    run(folder, "git", "checkout", "--quiet", COMMIT);
  }
  if (!existsSync(join(folder, "dist/index.html"))) run(folder, "bash", "scripts/just.sh", "build");
  return pathToFileURL(`${folder}/`);
}
