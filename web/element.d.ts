/** `<anf-playground>`, which importing this module defines. Its attributes and children are its whole interface. */
export class AnfPlayground extends HTMLElement {}

declare global {
  interface HTMLElementTagNameMap {
    "anf-playground": AnfPlayground;
  }
}
