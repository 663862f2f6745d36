/** A message for where no component can be shown. */
export function alertOf(text: string): HTMLElement {
  const paragraph = document.createElement("p");
  paragraph.setAttribute("role", "alert");
  paragraph.textContent = text;
  return paragraph;
}
