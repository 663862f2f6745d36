import { saveFile } from "../components/ui/save-file.js";
import type { StorageFailure } from "./storage.js";

/** A tab that a sandboxed frame opened can neither store nor download. */
export const SANDBOXED = origin === "null" && location.protocol !== "file:";

export const REFUSALS: Record<StorageFailure, string> = {
  full: "The browser’s storage is full, so this program is not kept. Remove some under Recent, or save it as a file.",
  forbidden: SANDBOXED
    ? "The site that opened this tab does not let the page keep programs. Copy the address into a new tab."
    : "This browser does not let the page keep programs. Save yours as a file.",
};

/** Downloads a program, named after the first words of its first line. */
export function saveAsFile(source: string): void {
  const [line = ""] = source.trimStart().slice(0, 60).split("\n", 1);
  const words = line.match(/[\p{L}\p{M}\p{N}]+/gu)?.slice(0, 4);
  saveFile(`${words?.join("-") ?? "program"}.scm`, source);
}
