/** The program that an element holds. A <pre> is taken as it is; other text loses the indentation of the HTML. */
export function programText(element: Element): string {
  const script = element.querySelector('script[type="text/plain"]');
  if (script) return dedent(script.textContent ?? "");
  return element.querySelector("pre")?.textContent ?? dedent(element.textContent ?? "");
}

function dedent(text: string): string {
  const [first = "", ...rest] = text.trimEnd().split("\n");
  const margin = rest
    .filter((line) => line.trim() !== "")
    .reduce((least, line) => Math.min(least, line.search(/[^ \t]/)), Number.POSITIVE_INFINITY);
  // Text that starts beside the tag has no margin to compare with the later lines.
  if (first.trim() !== "") return [first.trimStart(), ...rest].join("\n");
  return rest
    .map((line) => line.slice(margin))
    .join("\n")
    .replace(/^\n+/, "");
}
