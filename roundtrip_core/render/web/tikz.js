// Shapes as a LaTeX document with one TikZ picture.

const POINTS = 0.5; // for each unit of the figure

const SPECIAL = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  '"': "\\textquotedbl{}",
  "`": "\\textasciigrave{}",
  "'": "\\textquotesingle{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "-": "-{}",
  "…": "\\dots{}",
};

const MATHEMATICS = {
  "→": "\\to",
  "⇄": "\\rightleftarrows",
  "≤": "\\le",
  "≥": "\\ge",
  "∞": "\\infty",
  "∅": "\\emptyset",
  "∈": "\\in",
  "∉": "\\notin",
  "∩": "\\cap",
  "∪": "\\cup",
  "∖": "\\setminus",
  "−": "-",
  "·": "\\cdot",
  "′": "'",
  "₁": "_1",
  "₂": "_2",
  Δ: "\\Delta",
  α: "\\alpha",
  τ: "\\tau",
  "B\u0303": "\\tilde B",
  "d\u0332": "\\underline d",
};

export function tikzOf(shapes) {
  const colours = new Map();
  const colour = (hex) => {
    if (!colours.has(hex)) colours.set(hex, `lab${colours.size}`);
    return colours.get(hex);
  };
  const commands = shapes.map((shape) => command(shape, colour));
  return [
    "% Names outside the Latin alphabets need LuaLaTeX or XeLaTeX, and a font that has them.",
    "\\documentclass[tikz,border=4pt]{standalone}",
    "\\usepackage[T1]{fontenc}",
    "\\usepackage{amssymb,lmodern}",
    "\\begin{document}",
    `\\begin{tikzpicture}[x=${POINTS}pt,y=-${POINTS}pt]`,
    ...[...colours].map(
      ([hex, name]) => `\\definecolor{${name}}{HTML}{${hex.slice(1).toUpperCase()}}`,
    ),
    ...commands,
    "\\end{tikzpicture}",
    "\\end{document}\n",
  ].join("\n");
}

function command(shape, colour) {
  if (shape.type === "text") {
    const font = `\\sffamily${shape.bold ? "\\bfseries" : ""}\\fontsize{${POINTS * shape.size}}{0}\\selectfont`;
    const options = [
      `text=${colour(shape.colour)},inner sep=1pt,font=${font}`,
      shape.plate && `fill=${colour(shape.plate)},rounded corners=2pt`,
      shape.spans && "anchor=west",
    ];
    return `\\node[${listed(options)}] at ${at(shape)} {${latex(shape.spans ?? [shape.text])}};`;
  }
  const dashes = shape.dash?.map((length, i) => `${i % 2 ? "off" : "on"} ${points(length)}`);
  const options = [
    shape.fill && `fill=${colour(shape.fill)}`,
    shape.stroke && `draw=${colour(shape.stroke)},line width=${points(shape.width)}`,
    dashes?.length && `dash pattern=${dashes.join(" ")}`,
    shape.opacity < 1 && `opacity=${shape.opacity.toFixed(2)}`,
  ];
  return `\\path[${listed(options)}] ${pathOf(shape)};`;
}

function pathOf(shape) {
  if (shape.type === "disc") return `${at(shape)} circle[radius=${points(shape.radius)}]`;
  if (shape.type === "polygon") return `${shape.points.map(at).join(" -- ")} -- cycle`;
  const { from, via, to } = shape;
  const control = (end) => at({ x: (end.x + 2 * via.x) / 3, y: (end.y + 2 * via.y) / 3 });
  return `${at(from)} .. controls ${control(from)} and ${control(to)} .. ${at(to)}`;
}

function latex(spans) {
  const commands = { sub: "\\textsubscript", sup: "\\textsuperscript", letter: "\\textit" };
  const piece = ([kind, , ...parts]) => `${commands[kind] ?? ""}{${latex(parts)}}`;
  return spans.map((span) => (typeof span === "string" ? escaped(span) : piece(span))).join("");
}

function escaped(text) {
  return text.replace(/\p{Cc}/gu, " ").replace(/B\u0303|d\u0332|./gu, (letter) => {
    if (letter in MATHEMATICS) return `\\ensuremath{${MATHEMATICS[letter]}}`;
    return SPECIAL[letter] ?? ("#$%&_{}".includes(letter) ? `\\${letter}` : letter);
  });
}

function listed(options) {
  return options.filter(Boolean).join(",");
}

function at({ x, y }) {
  return `(${x.toFixed(1)},${y.toFixed(1)})`;
}

function points(length) {
  return `${(POINTS * length).toFixed(2)}pt`;
}
