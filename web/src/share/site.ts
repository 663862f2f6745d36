/** The address of this page, without its fragment. */
export function pageAddress(): string {
  return location.href.replace(/#.*/s, "");
}

/** Where a copy of the site is likely to be: here, unless this page is a single file. */
export function likelyFolder(): string {
  const single = !location.protocol.startsWith("http") || /standalone(\.html)?$/.test(location.pathname);
  return single ? "anf/" : new URL(".", document.baseURI).href;
}

/** A typed address as a folder, whether it ends in the folder's name, a slash or one of the site's files. */
export function asFolder(address: string): string {
  const folder = address.trim().replace(/(?:(?:index|embed|standalone)\.html|anf-playground\.js)?(?:[?#].*)?$/, "");
  return folder.endsWith("/") ? folder : `${folder || "."}/`;
}

/** Whether an address means nothing on another computer. */
export function isLocal(address: string): boolean {
  return /^(?:file:|https?:\/\/(?:localhost|127\.[\d.]+|\[::1\])[:/])/.test(address);
}
