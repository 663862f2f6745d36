import { TOKEN_KINDS, type TokenKind } from "../api/generated.js";
import { BARRED } from "../text/barred.js";
import { type Handout, labelWidth, type Row, textOf } from "./handout.js";

/** The characters of \small typewriter type that fit between the margins below. */
const COLUMNS = 96;

const CHARACTER = new RegExp(`${BARRED}|.`, "gsu");

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi  pi rho varsigma sigma tau upsilon varphi chi psi omega";

const MATH = new Map([
  ...GREEK.split(" ").map((name, index) => [String.fromCharCode(0x3b1 + index), name] as const),
  ...Object.entries({
    [BARRED]: "bar\\lambda",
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

/** The command that sets each kind of token, where it has one. */
const COMMANDS: Partial<Record<TokenKind, string>> = { introduced: "textit", administrative: "admin" };

const ADMIN = String.raw`% An administrative lambda.
\newcommand{\admin}[1]{$\overline{\mbox{\itshape #1}}$}
`;

/** The command for the character at each offset that has one. */
function commandsOf(content: Row["content"]): Map<number, string> {
  const commands = new Map<number, string>();
  const tokens = typeof content === "string" ? [] : content.tokens;
  for (let at = 0; at < tokens.length; at += 3) {
    const command = COMMANDS[TOKEN_KINDS[tokens[at + 2] ?? 0] ?? "keyword"];
    for (let offset = tokens[at] ?? 0; command && offset < (tokens[at + 1] ?? 0); offset++)
      commands.set(offset, command);
  }
  return commands;
}

function row({ label, content }: Row, indent: number): string {
  const commands = commandsOf(content);
  let latex = [...label.padEnd(indent)].map(escaped).join("");
  let [offset, column] = [0, indent];
  for (const [character] of textOf(content).matchAll(CHARACTER)) {
    if (character === "\n" || column >= COLUMNS) {
      latex += `\n${" ".repeat(indent)}`;
      column = indent;
    }
    if (character !== "\n") {
      const written = escaped(character);
      latex += commands.has(offset) ? `\\${commands.get(offset)}{${written}}` : written;
      column += written.startsWith("<") ? written.length : 1;
    }
    offset += character.length;
  }
  return latex.replace(
    /\\(textit|admin)\{\w\}(\\\1\{\w\})*/g,
    (word, command) => `\\${command}{${word.replace(/\\\w+\{|\}/g, "")}}`,
  );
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
${body.includes("\\admin{") ? ADMIN : ""}\begin{document}
\section*{${handout.title}}
{\small\begin{alltt}
${body}
\end{alltt}}
\end{document}
`;
}
