/** Long enough for the browser to have read the file. */
const KEPT_MS = 60_000;

export function saveFile(name: string, text: string): void {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob([text]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
