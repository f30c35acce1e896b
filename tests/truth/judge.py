"""The rules that hold for every card, whatever its story: each yields what it finds false."""

import math
import re
from functools import cache
from itertools import pairwise, zip_longest

from tests.truth.decoding import Card, cards_of
from tests.truth.facts import UnboundError
from tests.truth.notation import (
    DIGITS,
    ROUNDING,
    VERTEX,
    Number,
    about,
    chains,
    close,
    compare,
    evaluate,
    is_sum,
    is_symbolic,
    legible,
    name_of,
    pattern,
    sums,
)

_ONE_DECIMAL, _TWO_DECIMALS = 0.0501, 0.00501
_SUPPOSING = r"(?i)\b(if|is|whether|when|where|unless|assume|needs|would)\b"


class Judge:
    """Collects falsehoods, one of each kind, and the patterns that were put to use."""

    def __init__(self):
        self.found, self.used, self.cards = {}, set(), 0

    def hear(self, f, steps, where):
        """In place of steps, it takes cards that were read from something other than a player."""
        are_cards = all(isinstance(step, Card) for step in steps)
        for card in steps if are_cards else cards_of(f.graph, steps):
            f.turn_to(card)
            self.cards += 1
            for kind, detail in self._falsehoods(f, card):
                report = f"{kind}\n    {detail}\n    in step {card.id!r}: {f.said}\n    of {where}"
                self.found.setdefault(kind, legible(report, f.graph.names))

    def _falsehoods(self, f, card):
        for text in card.texts:
            yield from self._sentence(f, text)
        yield from _tests(f, card)
        for label, value in card.state:
            yield from self._entry(f, "ROWS", f"{label}: {value}", "state row")
        if card.quiz:
            yield from self._quiz(f, card)
        measured = []
        for bar in card.bars:
            if counted := _entry_for(f, "COUNTS", bar.label):
                self.used.add(counted[1])
                yield from _count(bar, _holds(_ask, f, *counted))
                continue
            measured.append(bar)
            yield from _bar(f, bar)
            if not any(text for *_, text in bar.segments) and not sums(bar.label, _symbols(f)):
                yield from self._entry(f, "ROWS", f"{bar.label}: {bar.total}", "bar")
        yield from _scale(f, measured)
        for picture in card.pictures:
            f.picture, f.mark = picture, None
            yield from self._sentence(f, f.picture.caption)
            for u, tag in f.picture.tags.items():
                if not f.is_tag_true(u, tag):
                    yield "a false tag", f"{tag!r} at {f.graph.names[u]}"
            if picture.pivots and picture.pivots != f.round.pivots:
                yield "false cells of pivots", picture.pivots
            for f.mark in picture.marks:
                yield from _mark(f, f.mark)
                yield from self._sentence(f, f.mark.legend)

    def _sentence(self, f, text):
        if not text:
            return
        if never := re.search("|".join(f.NEVER), _without(text, f.graph.names)):
            yield "what no sound run should say", never[0]
        read = []  # the stretches of the text that a check has covered
        for source, is_true, match in _phrases_in(text, type(f)):
            self.used.add(source)
            read.append(match.span())
            if not _holds(_ask, f, is_true, source, match):
                yield f"a false phrase: {source}", f"{match[0]!r} {_about(f.mark)}"
        for chain in chains(text, _symbols(f)):
            read.append(chain.span)
            if not _is_test(f, chain) and not _holds(_is_true, f, chain):
                yield "a false sum or inequality", text[slice(*chain.span)]
        for at in text.numbers:
            if not any(start <= at < end for start, end in read):
                words = re.sub(f"{DIGITS}|{VERTEX}", "#", text[max(0, at - 12) : at + 12])
                yield f"a number that no phrase checks: …{words}…", text
        for role, term in text.terms:
            marks = [m for each in f.card.pictures for m in each.marks if m.role == role]
            is_exempt = role in f.COUNTED or _is_nothing(f, term)
            if not is_exempt and not any(_holds(_depicts, f, mark, term) for mark in marks):
                yield "a term that its mark does not show", f"{term!r} as {role}"

    def _entry(self, f, table, text, what):
        if not (entry := _entry_for(f, table, text)):
            yield f"an unknown {what}: {re.sub(f'{DIGITS}|{VERTEX}', '#', text)[:24]}", text
            return
        self.used.add(entry[1])
        if not _holds(_ask, f, *entry):
            yield f"a false {what}: {entry[1]}", text

    def _quiz(self, f, card):
        """What counts as correct must be, and nothing else."""
        quiz = card.quiz
        answers = {choice: i == quiz.correct for i, choice in enumerate(quiz.choices)}
        if not answers:
            clicks = f.edges if any(len(t) == 2 for t in quiz.targets) else zip(range(f.n))
            answers = {"→".join(map(name_of, each)): each in quiz.targets for each in clicks}
        if not any(answers.values()):
            yield "a quiz with no right answer", ""
        for choice, counts in answers.items():
            verdicts = [*self._entry(f, "QUIZZES", f"{card.texts[0]} → {choice}", "quiz answer")]
            is_unknown = any(kind.startswith("an unknown") for kind, _ in verdicts)
            if counts or is_unknown:
                yield from verdicts
            elif not verdicts:
                yield "a right answer that counts as wrong", choice


@cache
def _phrases_in(text, facts):
    phrases = (facts.table("PHRASES") | facts.table("RETRACTED")).items()
    return [(*each, match) for each in phrases for match in pattern(each[0])[0].finditer(text)]


def _entry_for(f, table, text):
    for source, function in f.table(table).items():
        if match := pattern(source)[0].fullmatch(text):
            return function, source, match
    return None


def _ask(f, function, source, match):
    return function(f, *f.read(match, pattern(source)[1]))


def _holds(check, *arguments):
    try:
        return check(*arguments)
    except UnboundError:
        return True
    except (LookupError, StopIteration, TypeError, ValueError):  # it names what does not exist
        return False


def _without(text, names):
    """A message of the analysis has its names as plain text."""
    return re.sub("|".join(re.escape(name) for name in names if len(name) > 1) or "^", "", text)


def _about(mark):
    return f"of the mark {mark.role} {sorted(mark.vertices) or mark.arrows}" if mark else ""


def _symbols(f):
    return tuple(f.table("SYMBOLS"))


def _value(f, side):
    def meaning(symbol):
        for source, value in f.table("SYMBOLS").items():
            if match := pattern(source)[0].fullmatch(symbol):
                return _ask(f, value, source, match)
        raise AssertionError(symbol)

    return evaluate(side, _symbols(f), meaning)


def _is_true(f, chain):
    values = [_value(f, side) for side in chain.sides]
    is_ratio = any(re.search(" / |stretch", side) for side in chain.sides)
    links = zip(pairwise(values), chain.relations, strict=True)
    return all(
        compare(a, relation, b, _TWO_DECIMALS if is_ratio and relation == "=" else ROUNDING)
        for (a, b), relation in links
    )


def _is_test(f, chain):
    """An inequality in symbols alone is put as a question. Its numbers give the answer."""
    return "=" not in chain.relations and all(is_symbolic(s, _symbols(f)) for s in chain.sides)


def _tests(f, card):
    """A test's numbers are those of its symbols, and its Yes or No is that of its numbers."""
    for text in card.texts:
        found = chains(text, _symbols(f))
        for test, worked in zip_longest(found, found[1:]):
            if not _is_test(f, test):
                continue
            signs = [i for i, sign in enumerate(worked.relations if worked else ()) if sign != "="]
            if len(signs) != 1 or _is_test(f, worked):
                clause = re.split(r"[.?] ", text[: test.span[0]])[-1]
                if not re.search(_SUPPOSING, clause) and not _holds(_is_true, f, test):
                    yield "a false inequality in symbols", text[slice(*test.span)]
                continue
            stated = [_value(f, side) for side in test.sides]
            numbers = [_value(f, side) for side in worked.sides[signs[0] : signs[0] + 2]]
            if not all(map(close, stated, numbers)):
                yield "numbers that are not those of the symbols", f"{stated} against {numbers}"
            holds = compare(stated[0], test.relations[0], stated[1])
            between = text[test.span[1] : worked.span[0]]
            said = re.search(r"\b(Yes|No|here)\b", between)
            if said and (said[0] != "No") != holds:
                yield "a verdict against its numbers", text
            if not _holds(f.is_verdict_true, holds == (test.relations[0] in "≤<")):
                yield "a test that is not the definition's", text


def _bar(f, bar):
    """Each piece is as long as its route, and they add up to what the bar's label says."""
    marks = [mark for picture in f.card.pictures for mark in picture.marks]
    total = 0
    for role, length, text in bar.segments:
        routes = [mark for mark in marks if mark.role == role]
        if text and not any(_depicts(f, mark, text.split("·")[-1]) for mark in routes):
            yield "a piece of a bar that its mark does not show", f"{text!r} as {role}"
        total += math.copysign(_value(f, text), length) if text else math.nan
    for value in (total, *(_value(f, side) for side in sums(bar.label, _symbols(f))[:1])):
        if not math.isnan(value) and not close(_value(f, bar.total), value):
            yield "a bar that does not add up", f"{bar.label}: {bar.total!r} for {value}"


def _count(bar, true):
    if not true or len(true) != len(bar.segments):
        yield "a false label of a bar", bar.label
        return
    pieces = zip(bar.segments, true, strict=True)
    are_true = (
        close(size, n) and about(Number(text or f"{n}"), n) for (_, size, text), n in pieces
    )
    if not (all(are_true) and about(Number(bar.total), sum(true))):
        yield "a bar that miscounts", f"{bar.label}: {bar.segments} for {true}"


def _scale(f, bars):
    """All pieces are drawn to one scale. One without a number of its own is a whole bar."""
    pieces = [(abs(size), text or bar.total) for bar in bars for _, size, text in bar.segments]
    for unit in (1, f.graph.units.scale):
        if all(close(size / unit, abs(_value(f, text)), _ONE_DECIMAL) for size, text in pieces):
            return
    yield "bars that are not drawn to scale", pieces


def _mark(f, mark):
    allows = f.table("ROLES").get(mark.role)
    if allows is None:
        yield f"an unknown role: {mark.role}", _about(mark)
    elif not _holds(allows, f, mark):
        yield f"a mark that does not fit its role: {mark.role}", _about(mark)
    for edge, label in zip(mark.arrows, mark.labels or [None] * len(mark.arrows), strict=True):
        weights = [*map(float, f.weights(mark.role, edge))]
        if not weights:
            yield "an arrow that is no edge", f"{edge} {_about(mark)}"
        elif label is not None and Number(label) not in weights:
            yield "a false weight", f"{label!r} for {weights} at {edge} {_about(mark)}"
    for chain in chains(mark.legend, _symbols(f)) if mark.kind == "edge" else ():
        if chain.relations == ["="] and not all(_depicts(f, mark, side) for side in chain.sides):
            yield "a route that is not its legend's", f"{mark.legend!r} {_about(mark)}"


def _is_nothing(f, term):
    """No mark shows an infinite distance or an empty set."""
    named = f.find("^{B}$", term)
    return not f.members(*named[0]) if named and hasattr(f, "pops") else term == "∞"


def _depicts(f, mark, term):
    """Whether a route has the length, and the ends, of a term with its look."""
    if walk := f.find("^{walk}$", term):
        return mark.kind != "edge" or mark.arrows == [*pairwise(walk[0])]
    if mark.kind != "edge" or not is_sum(term, _symbols(f)):
        return True
    value = _value(f, term)
    if not mark.arrows:  # only what is known without a path has none
        return value in (0, math.inf) or "d̲" in mark.legend
    if not (f.is_walk(mark) and close(f.length(mark), value)):
        return False
    if stops := f.find(r"^(?:d̲?|wt)\({v}, ?{v}\)$", term):
        return f.visits(mark, *stops)
    if pair := f.find(r"^d\({v}⇄{v}\)$", term):
        return f.visits(mark, *pair, pair[0]) or f.visits(mark, pair[1], *pair)
    walk = f.find(r"^\|{walk}\|$", term)
    return not walk or f.visits(mark, *walk[0])
