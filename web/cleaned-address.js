addEventListener(
  "error",
  ({ target }) => {
    if (!target.src?.includes("/assets/") || document.querySelector("base")) return;
    const href = location.pathname.endsWith("/") ? "../" : `${location.pathname}/`;
    document.head.prepend(Object.assign(document.createElement("base"), { href }));
    for (const failed of document.querySelectorAll("script[src], link[rel=stylesheet]")) {
      const again = document.createElement(failed.localName);
      for (const { name, value } of failed.attributes) again.setAttribute(name, value);
      failed.replaceWith(again);
    }
  },
  true,
);
