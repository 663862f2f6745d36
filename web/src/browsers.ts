/** The oldest browsers that work. The build compiles for these. */
export const OLDEST = { Chrome: "111", Edge: "111", Firefox: "115", Safari: "16.4" };

const names = Object.entries(OLDEST).map(([name, version]) => `${name} ${version}`);

export const NEEDS = `It needs at least ${names.slice(0, -1).join(", ")} or ${names.slice(-1)}.`;

/** What keeps this browser from running the playground, if anything. Each test is of the newest thing used in one of them. */
export function browserProblem(): string | undefined {
  const modern = "toSpliced" in [] && "adoptedStyleSheets" in document;
  if (!modern) return `This browser is too old for ANF Playground. ${NEEDS}`;
  if (typeof WebAssembly === "undefined")
    return "ANF Playground needs WebAssembly, which is turned off in this browser.";
  return undefined;
}
