import type { Binding, Frame } from "../../api/generated.js";
import { BARRED } from "../../text/barred.js";
import { shorten } from "../../text/format.js";

/**
 * The mark to show beside a value. Data always has its own. A closure needs one only if it captured something, or if
 * another binding in sight reads the same or has captured it.
 */
export function markOf(binding: Binding, others: readonly Binding[]): string {
  const { mark = "", value, captured } = binding;
  const isRelated = (other: Binding) => other.value === value || other.captured.some((held) => held.mark === mark);
  const isPlain = captured.length === 0 && others.every((other) => other === binding || !isRelated(other));
  return mark.startsWith("λ") && isPlain ? "" : mark;
}

/** What a closure captured, as in `n = 1, f = λ2`. */
export function capturedBy({ captured }: Binding): string {
  const shown = ({ mark, value }: Binding) => (mark?.startsWith("λ") ? mark : [mark, value].join(" ").trim());
  return captured.map((variable) => `${variable.name} = ${shown(variable)}`).join(", ");
}

/** A binding on one line. */
export function formatBinding(binding: Binding, others: readonly Binding[]): string {
  const captured = capturedBy(binding);
  const parts = [binding.name, "=", markOf(binding, others), binding.value, captured && `with ${captured}`];
  return parts.filter(Boolean).join(" ");
}

/** What a frame keeps. In a chain, the continuation that it holds is the card below, so an arrow stands for that. */
export function savedIn({ saved }: Frame, chain: boolean): string {
  const links = chain ? saved.filter(({ value }) => value.startsWith(`(${BARRED}`)) : [];
  const link = links.length === 1 ? links[0] : undefined;
  const others = saved
    .filter((binding) => binding !== link)
    .map((binding) => shorten(formatBinding(binding, saved), 100));
  return [...others, ...(link ? [`${link.name} = ↓`] : [])].join(", ");
}
