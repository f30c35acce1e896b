"""Reading what a sentence prints: vertices, numbers, sets, walks, sums and inequalities.

A sentence is read as one string, with `_` and `^` before scripts, as in `B^(2)_out(v)`. A vertex's
name becomes a single private character, so that no name can be taken for a symbol.
"""

import math
import re
from functools import cache
from typing import NamedTuple

_FIRST_NAME = 0xE000
_SUBSCRIPTS = {ord(low): f"_{digit}" for digit, low in enumerate("₀₁₂₃₄")}
ROUNDING = 1e-3  # of six printed digits; the tests' weights are at least 1/30 apart

NAME = "[\ue000-\uf8ff]"
LETTER = r"(?<![A-Za-z_])[psuvxyr](?:_[12])?(?![A-Za-z_])"
VERTEX = f"(?:{NAME}|{LETTER})"
DIGITS = r"(?:−?∞|(?<![\d_^.])−?\d+(?:,\d{3})*(?:\.\d+)?)"
LISTING = rf"(?:{NAME}(?:, {NAME})*(?:, … \d+ more)?)"


class Sentence(str):
    """`terms` are the parts that look like a mark: (role, text). `numbers` were filled in."""

    terms = ()
    numbers = ()  # where each begins


def sentence(spans, names):
    text, terms, numbers = "", [], []

    def read(parts, in_math):
        nonlocal text
        for part in parts:
            if isinstance(part, str):
                # A value is a part of its own, whereas a template's digits stand among its words.
                if re.fullmatch(DIGITS if in_math else rf"({DIGITS}|no [a-z]+s$).*", part):
                    numbers.append(len(text))
                text += part.translate(_SUBSCRIPTS)
                continue
            kind, key, *inner = part
            start = len(text)
            if kind == "name":
                text += name_of(names.index(inner[0]))
            elif kind in ("sub", "sup"):
                known = len(numbers)
                text += "_" if kind == "sub" else "^"
                read(inner, True)
                del numbers[known:]
            else:
                read(inner, in_math or kind == "math")
            if kind == "term":
                terms.append((key, text[start:]))

    read(spans, False)
    result = Sentence(text)
    result.terms = terms
    result.numbers = [at for at in numbers if not re.match(r"\d+[A-Za-z]", text[at:])]  # as in 2k
    return result


def legible(text, names):
    return re.sub(NAME, lambda name: names[index_of(name[0])], text)


def name_of(u):
    return chr(_FIRST_NAME + u)


def index_of(name):
    return ord(name) - _FIRST_NAME


def letters_of(tag):
    """The letters in a tag such as "r₁ = u"."""
    letters = tag.translate(_SUBSCRIPTS).split(" = ")
    return letters if all(re.fullmatch(LETTER, letter) for letter in letters) else []


def close(a, b, within=ROUNDING):
    return a == b or abs(a - b) <= within or (math.isnan(a) and math.isnan(b))


def about(printed, true):
    """An average is printed to two or three digits."""
    return close(printed, true, 0.501 if true >= 100 else 0.0501 if true >= 1 else 0.00501)


def compare(a, relation, b, within=ROUNDING):
    """A tie is a tie, whatever rounding has done to it."""
    if close(a, b, within):
        return relation in "=≤≥"
    return relation in ("≤<" if a < b else "≥>")


def ratio(a, b):
    if math.isinf(b):
        return math.nan
    return a / b if b else math.inf if a else 1.0


class Number(float):
    """A printed number. It equals whatever it is a fair rounding of."""

    def __new__(cls, text):
        words = {"no": "0", "none": "0", "undefined": "nan", "no such edge": "nan"}
        digits = words.get(text.lower(), text).replace("−", "-").replace("∞", "inf")
        number = super().__new__(cls, digits.replace(",", ""))
        number.within = 0.00501 if "." in text else 1e-9
        return number

    def __eq__(self, other):
        return close(float(self), float(other), self.within)

    __hash__ = float.__hash__


class Listing(list):
    """A printed set, which may end in "… 3 more". It equals a collection of the same vertices."""

    def __init__(self, text):
        super().__init__(map(index_of, re.findall(NAME, text)))
        self.size = len(self) + sum(map(int, re.findall(r"(\d+) more", text)))

    def __eq__(self, members):
        members = set(members)
        return len(set(self)) == len(self) and self.size == len(members) and set(self) <= members

    __hash__ = None


# What a pattern's placeholders match, and how that is read. `vertex` resolves a name or a letter.
_PLACEHOLDERS = {
    "v": (VERTEX, lambda text, vertex: vertex(text)),
    "e": (f"{VERTEX}→{VERTEX}", lambda text, vertex: tuple(map(vertex, text.split("→")))),
    "pair": (f"{VERTEX}⇄{VERTEX}", lambda text, vertex: tuple(map(vertex, text.split("⇄")))),
    "walk": (f"{VERTEX}(?:→{VERTEX})*", lambda text, vertex: [*map(vertex, text.split("→"))]),
    "set": (rf"∅|\{{{LISTING}\}}|{LISTING}", lambda text, _: Listing(text)),
    "n": (rf"{DIGITS}|\b[Nn]one\b|\b[Nn]o\b|undefined", lambda text, _: Number(text)),
    "i": (r"\d+", lambda text, _: int(text)),
    "B": (
        rf"(?:B\^\([24]\)_(?:out|in)|B̃′|R_[12],(?:out|in))\({VERTEX}\)",
        lambda text, vertex: (text[: text.rindex("(")], vertex(text[text.rindex("(") + 1 : -1])),
    ),
}


@cache
def pattern(source):
    """A regular expression with placeholders, and a reader for each of its groups in turn.

    `{v}` is a vertex, `{e}` an edge, `{pair}` u⇄v, `{walk}` a→b→c, `{set}` a list of vertices,
    `{n}` a number, `{i}` an index and `{B}` a girth set with its owner. `(a|b)` gives its text.
    """
    readers = []

    def expand(match):
        if match[1] is None:
            readers.extend([lambda text, _: text] * (match[0] == "("))
            return match[0]
        expression, reader = _PLACEHOLDERS[match[1]]
        readers.append(reader)
        return f"({expression})"

    expression = re.sub(rf"\\.|\(\??|\{{({'|'.join(_PLACEHOLDERS)})\}}", expand, source)
    return re.compile(expression), readers


class Chain(NamedTuple):
    """Sums with a relation between each two, as in `2·3 + 4 = 10 ≤ 12`."""

    sides: list
    relations: list
    span: tuple


@cache
def _grammar(symbols):
    plain = (re.sub(r"(?<!\\)\((?!\?)", "(?:", pattern(each)[0].pattern) for each in symbols)
    symbol = "|".join(plain)
    atom = rf"(?:\d*(?:{symbol})|{DIGITS})"
    operator = r" ?[+−·/] ?"
    factor = rf"(?:{atom}|\({atom}(?:{operator}{atom})+\))"
    side = rf"{factor}(?:{operator}{factor})*"
    chain, token = rf"{side}(?: [=≤<≥>] {side})+", rf"({symbol})|{DIGITS}"
    return re.compile(chain), re.compile(token), re.compile(side)


@cache
def chains(text, symbols):
    found = [(re.split(" ([=≤<≥>]) ", m[0]), m.span()) for m in _grammar(symbols)[0].finditer(text)]
    return [Chain(parts[::2], parts[1::2], span) for parts, span in found]


def evaluate(side, symbols, meaning):
    """The value of a sum. `meaning` gives that of a symbol."""

    class Value(float):
        def __mul__(self, other):
            return Value(float(self) * float(other) if self else 0)  # 0·∞ is no term at all

        def __truediv__(self, other):
            return Value(ratio(float(self), float(other)))

    values = []

    def name(match):
        values.append(Value(meaning(match[0]) if match[1] else Number(match[0])))
        return f"_[{len(values) - 1}]"

    code = _grammar(symbols)[1].sub(name, side).replace("]_", "]*_")
    return float(eval(code.replace("·", "*").replace("−", "-"), {"_": values}))


def is_symbolic(side, symbols):
    return any(match[1] for match in _grammar(symbols)[1].finditer(side))


def is_sum(text, symbols):
    return bool(_grammar(symbols)[2].fullmatch(text))


def sums(text, symbols):
    """Those in the text that hold a symbol."""
    return [m[0] for m in _grammar(symbols)[2].finditer(text) if is_symbolic(m[0], symbols)]
