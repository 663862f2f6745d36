/** The names of the engines that a page asks for from now on. */
export function enginesFetchedBy(page) {
  const names = [];
  page.on("request", (request) => names.push(...(/\w+(?=-[\w-]+\.wasm$)/.exec(request.url()) ?? [])));
  return names;
}
