// The pieces of an SVG file. It keeps to SVG 1.1, which is as much as some converters know.

import { lightColour } from "../styles/theme.js";
import { BARRED } from "../text/barred.js";
import { isolatedText } from "../text/direction.js";

/** Not every converter draws an overline, so the bar stays a character, in a font that can place it. */
const BAR = `<tspan font-family="sans-serif" fill="${lightColour("introduced")}">${BARRED}</tspan>`;

/** Text as XML content. XML cannot hold control characters at all. */
export function escaped(text: string): string {
  return text
    .replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

export function label(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped(isolatedText(text)).replaceAll(BARRED, BAR)}</text>`;
}

export function picture(width: number, height: number, parts: string[]): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11" fill="#1b1c22">
<rect width="${width}" height="${height}" fill="#fff"/>
${parts.join("\n")}
</svg>
`;
}
