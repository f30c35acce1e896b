// Slides as a Beamer document, a frame each. TeX measures the words; the pictures get the rest.

/** @import { Sheet } from "./exports.js" */
/** @import { Still } from "./stage.js" */
/** @import { Theme } from "./theme.js" */
import { barsBlock, inked } from "./captions.js";
import { latex, preamble } from "./latex.js";
import { tikzPicture } from "./tikz.js";

const BARS_WIDTH = 330;

const MACROS = String.raw`\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=5mm,text margin right=5mm}
\setbeamerfont{frametitle}{size=\normalsize,series=\bfseries}
\newsavebox\labfitted \newsavebox\labwords \newsavebox\lablegend \newsavebox\labcaption
\newlength\labroom
\newcommand\labheight[1]{\dimexpr\ht#1+\dp#1\relax}
% {width}{height}{content}: as large as fits.
\newcommand\labfit[3]{\sbox\labfitted{\resizebox{#1}{!}{#3}}%
  \ifdim\labheight\labfitted>#2\resizebox*{!}{#2}{\usebox\labfitted}\else\usebox\labfitted\fi}
% {sentence}{pictures and side}
\newcommand\labstep[2]{%
  \sbox\labwords{\labfit{\textwidth}{.42\textheight}{\parbox{\textwidth}{\raggedright\small#1}}}%
  \setlength\labroom{\dimexpr\textheight-12mm-\labheight\labwords}%
  \hbox to\textwidth{#2}\vskip2mm\usebox\labwords}
% {share of the width}{caption}{legend}{picture}
\newcommand\labpicture[4]{\parbox[c][\labroom][c]{#1\textwidth}{\centering
  \sbox\labcaption{\parbox{\linewidth}{\centering\scriptsize#2}}%
  \sbox\lablegend{\labfit{\linewidth}{.35\labroom}{\parbox{\linewidth}{\centering\scriptsize#3\strut}}}%
  \offinterlineskip\usebox\labcaption\par\vfill
  \labfit{\linewidth}{\dimexpr\labroom-\labheight\lablegend-\labheight\labcaption-1mm\relax}{#4}%
  \par\vfill\usebox\lablegend}}
% {share of the width}{content}
\newcommand\labside[2]{\parbox[c][\labroom][c]{#1\textwidth}{\centering
  \labfit{\linewidth}{\labroom}{\parbox{\linewidth}{\raggedright\scriptsize#2}}}}
\newcommand\labswatch[1]{\raisebox{\dimexpr.6ex-.5\height}{\scalebox{.8}{#1}}~}`;

/** @param {Sheet[]} sheets @param {Theme} theme */
export function beamerOf(sheets, theme) {
  const body = sheets.map((sheet) => frame(sheet, theme)).join("\n\n");
  return [
    "% From Roundtrip Lab. Each step's reason is its note: \\setbeameroption{show notes}",
    "\\documentclass[aspectratio=169]{beamer}",
    "\\usepackage{tikz}",
    preamble(body),
    MACROS,
    "\\begin{document}\n",
    body,
    "\n\\end{document}\n",
  ].join("\n");
}

/** @param {Sheet} sheet @param {Theme} theme */
function frame({ title, place, text, formula, choices, bars, state, why, figures }, theme) {
  const tex = (/** @type {Spans} */ spans) => latex(inked(spans, theme));
  const side = [
    bars.length > 0 &&
      `\\resizebox{\\linewidth}{!}{%\n${tikzPicture(barsBlock(bars, BARS_WIDTH, theme).shapes)}}\\medskip`,
    ...state.map(([label, value]) => `\\textcolor{gray}{${tex(label)}}\\quad ${tex(value)}`),
  ].filter(Boolean);
  const sideShare = side.length ? (figures.length > 1 ? 0.2 : 0.29) : 0;
  const share = ((1 - sideShare) / figures.length - 0.015).toFixed(3);
  /** @param {Still} figure */
  const picture = ({ caption, legend, shapes }) => {
    const entries = legend.map(
      ({ swatch, text }) => `\\labswatch{${tikzPicture(swatch)}}${tex(text)}`,
    );
    const parts = [tex(caption), entries.join("\\quad\n"), `%\n${tikzPicture(shapes)}`];
    return `\\labpicture{${share}}{${parts.join("}{")}}`;
  };
  const columns = figures.map(picture);
  if (side.length) columns.push(`\\labside{${sideShare}}{${side.join("\\par\n")}}`);
  const options = choices.map((choice, i) => `(${i + 1})~${tex(choice)}`).join("\\quad ");
  const words = [tex(text), tex(formula), options].filter(Boolean).join("\\par\\smallskip\n");
  return [
    `\\begin{frame}[t]{${latex([title])}\\hfill\\normalfont\\scriptsize ${latex([place])}}`,
    `\\labstep{${words}}{%\n${columns.join("\\hfill\n")}}`,
    ...(why.length ? [`\\note{${tex(why)}}`] : []),
    "\\end{frame}",
  ].join("\n");
}
