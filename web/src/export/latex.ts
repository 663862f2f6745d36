import { TOKEN_KINDS } from "../api/generated.js";
import { type Handout, labelWidth, type Row, textOf } from "./handout.js";

/** The characters of \small typewriter type that fit between the margins below. */
const COLUMNS = 96;

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi  pi rho varsigma sigma tau upsilon varphi chi psi omega";

const MATH = new Map([
  ...GREEK.split(" ").map((name, index) => [String.fromCharCode(0x3b1 + index), name] as const),
  ...Object.entries({
    "□": "Box",
    "→": "rightarrow",
    "↦": "mapsto",
    "⟨": "langle",
    "⟩": "rangle",
    "·": "cdot",
    Γ: "Gamma",
    Δ: "Delta",
    Λ: "Lambda",
    Σ: "Sigma",
    Ω: "Omega",
  }),
]);

const TEXT = new Map(
  Object.entries({
    "\\": "\\symbol{92}",
    "{": "\\symbol{123}",
    "}": "\\symbol{125}",
    "'": "\\textquotesingle{}",
    "`": "\\textasciigrave{}",
    "…": "...",
    ß: "\\ss{}",
    ø: "\\o{}",
    æ: "\\ae{}",
  }),
);

/** Letters that every LaTeX engine has in its default fonts. */
const ACCENTED = /[À-ÅÇ-ÏÑ-ÖÙ-Ýà-åç-ïñ-öù-ý]/;

/** One character inside `alltt`, where only \, { and } are special. One that LaTeX may lack is written as its number. */
function escaped(character: string): string {
  const math = MATH.get(character);
  if (math) return `\\sign{\\${math}}`;
  if (/[ -~]/.test(character) || ACCENTED.test(character) || TEXT.has(character))
    return TEXT.get(character) ?? character;
  return `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`;
}

/** The offsets of the characters of new names. */
function introducedOffsets(content: Row["content"]): Set<number> {
  const offsets = new Set<number>();
  const tokens = typeof content === "string" ? [] : content.tokens;
  for (let at = 0; at < tokens.length; at += 3) {
    if (TOKEN_KINDS[tokens[at + 2] ?? 0] !== "introduced") continue;
    for (let offset = tokens[at] ?? 0; offset < (tokens[at + 1] ?? 0); offset++) offsets.add(offset);
  }
  return offsets;
}

function row({ label, content }: Row, indent: number): string {
  const introduced = introducedOffsets(content);
  let latex = [...label.padEnd(indent)].map(escaped).join("");
  let [offset, column] = [0, indent];
  for (const character of textOf(content)) {
    if (character === "\n" || column >= COLUMNS) {
      latex += `\n${" ".repeat(indent)}`;
      column = indent;
    }
    if (character !== "\n") {
      const written = escaped(character);
      latex += introduced.has(offset) ? `\\textit{${written}}` : written;
      column += written.startsWith("<") ? written.length : 1;
    }
    offset += character.length;
  }
  return latex.replace(/(\\textit\{\w\})+/g, (name) => `\\textit{${name.replace(/\\textit\{|\}/g, "")}}`);
}

/** A whole document, for pdfLaTeX or LuaLaTeX. Its title comes from the engine's catalog, never from the user. */
export function handoutLatex(handout: Handout): string {
  const indent = labelWidth(handout);
  const body = handout.groups.map((rows) => rows.map((entry) => row(entry, indent)).join("\n")).join("\n\n");
  return String.raw`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{alltt,amssymb}
% A mathematical sign in the width of one typewriter character.
\newcommand{\sign}[1]{\makebox[0.525em]{$#1$}}
\begin{document}
\section*{${handout.title}}
{\small\begin{alltt}
${body}
\end{alltt}}
\end{document}
`;
}
