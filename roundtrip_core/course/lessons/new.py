"""Lesson 8: what the paper gains on earlier work, what it trades, and what it leaves open."""

import math
from collections.abc import Sequence
from dataclasses import replace

from numpy.random import Generator

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.course.earlier_work import GIRTHS, NEW, SPANNERS, Result
from roundtrip_core.course.model import (
    Choice,
    Exercise,
    Lesson,
    Option,
    PageLink,
    Part,
    Picks,
    Reply,
    Row,
    Table,
)
from roundtrip_core.story.debug.examples import COMPARISONS
from roundtrip_core.story.text import Text, say

_COMPARED = {
    "spanner": "Against the 4-spanner",
    "emulator": "Against Thorup–Zwick",
    "girth": "Girth within 4 and 2",
}
_NOTE = (
    "From Table {number} of the paper, without logarithmic factors. △ is outdone by another row. "
    "$k$ is any whole number, $ε$ any small one{weight}."
)
_VERDICTS = {
    "spanner": (
        "**Spanner:** stretch 3 with $n^[1.5]$ edges, in $m·√n$",
        "Stretch 3 used to take $m·n$. In $m·√n$, the best stretch was $5 + ε$. With so few "
        "edges, no stretch below 3 is possible.",
        "Chechik and Lifshitz's 4 takes $n^2$, which is less once $m$ exceeds $n^[1.5]$.",
    ),
    "emulator": (
        "**Emulator:** stretch $2k − 1$ with $k·n^[1+1/k]$ edges, in $k·n^2$",
        "Thorup and Zwick's construction has the same stretch and size, but takes $m·n$. This is "
        "the first to take less.",
        "It adds edges that $G$ lacks, so it is no spanner. It needs $k ≥ 3$, and gains nothing "
        "where $m$ is near $n$.",
    ),
    "girth": (
        "**Girth:** within 4, in $m·n^[1/3]$",
        "The best before was $4 + ε$ in $m·n^[√2−1]$, about $m·n^[0.41]$. This is both closer and "
        "faster.",
        "Chechik and Lifshitz get within 2. This is faster than theirs only while $m$ is below "
        "$n^[5/3]$.",
    ),
}
_OPEN = [
    (
        "A 3-spanner in about $n^2$ steps, or fewer?",
        "On a dense graph, $m·√n$ is $n^[2.5]$. In $n^2$, only stretch 4 is known.",
    ),
    (
        "Faster $(2k − 1)$-emulators on sparse graphs?",
        "The emulator takes about $n^2$ steps however few edges there are.",
    ),
    (
        "Stretch $O(k)$ in about $m·n^[1/k]$ steps, for spanners or the girth?",
        "The best in that time is $O(k log k)$. Those methods divide the graph and conquer; might "
        "the rule combine with them?",
    ),
    (
        "A lower bound on the time for spanners?",
        "Nothing yet rules out stretch $2k − 1$ with $n^[1+1/k]$ edges in about $m$ steps.",
    ),
]


def _parts() -> list[Part]:
    verdicts = [Row([*map(say, cells)], links=_links(kind)) for kind, cells in _VERDICTS.items()]
    return [
        Part(
            "spanners",
            "Spanners",
            "A spanner is judged by its stretch, its size and the time to build it. Before this "
            "paper, **the best stretch for a given size took $m·n$ steps,** and everything faster "
            "stretched more.",
            _table(
                SPANNERS,
                "Stretch",
                say(_NOTE, number=1, weight=say(", and $W$ the largest weight")),
            ),
        ),
        Part(
            "girths",
            "Girth",
            "The exact girth takes about $m·n$ steps, and anything closer than 2 is believed to "
            "take nearly as long. The question is **how much time each larger factor saves.**",
            _table(GIRTHS, "Within", say(_NOTE, number=2, weight="")),
        ),
        Part(
            "verdicts",
            "Gain or trade?",
            "A result is a **gain** on another if it is better in one respect and worse in none. "
            "Otherwise it is a **trade**. Each of the three is a gain on some earlier work, and a "
            "trade against some other.",
            Table(
                ["Result", "The gain", "The trade"],
                verdicts,
                say("These are bounds for large $n$. Experiments shows what a real graph gives."),
            ),
        ),
        Part(
            "open",
            "Open problems",
            "The paper ends on four questions.",
            Table(
                ["Question", "Where things stand"],
                [Row([say(f"**{a}**"), say(b)]) for a, b in _OPEN],
            ),
        ),
    ]


def _table(results: Sequence[Result], factor: str, note: Text) -> Table:
    has_sizes = any(result.size for result in results)
    rows = [
        Row(
            [
                result.authors + " △" * result.is_outdone,
                say(result.factor),
                *[say(result.size)] * has_sizes,
                say(result.time.written),
            ],
            result.authors == NEW,
            _links(METHODS[result.method].kind) if result.method else (),
        )
        for result in results
    ]
    return Table(["By", factor, *["Edges"] * has_sizes, "Time"], rows, note)


def _links(kind: str) -> list[PageLink]:
    """The paper's method of this kind against its rival."""
    pair = COMPARISONS[_COMPARED[kind]]
    compared = replace(pair, page="Debug", options={**pair.options, "view": "Compare"})
    return [PageLink("Compare", compared), PageLink("Experiments", problem=kind.title())]


def _attempt(rng: Generator) -> Exercise | None:
    is_spanner, density, allowed = (
        rng.random() < 0.5,
        rng.integers(11, 21).item() / 10,
        int(rng.integers(3, 6)),
    )
    results = [result for result in (SPANNERS if is_spanner else GIRTHS) if result.number]
    times = [result.time.exponent(density) for result in results]
    fits = [result.number is not None and result.number <= allowed for result in results]
    least = min(time for time, fit in zip(times, fits, strict=True) if fit)
    best = [i for i, time in enumerate(times) if fits[i] and math.isclose(time, least)]
    if len(best) > 1:
        return None

    def table(measured: Sequence[int], stressed: int | None, note: str) -> Table:
        rows = [
            Row(
                [
                    f"{i + 1}. {result.authors}",
                    f"{math.floor(result.number or 0)}{' + ε' * ((result.number or 0) % 1 > 0)}",
                    say(result.time.written),
                    say("$n^[{e}]$", e=f"{times[i]:.3g}") if i in measured else "",
                ],
                i == stressed,
            )
            for i, result in enumerate(results)
        ]
        return Table(
            ["By", "Stretch" if is_spanner else "Within", "Time", "On this graph"], rows, say(note)
        )

    def reply(picks: Picks) -> Reply:
        (picked,) = picks
        if not picked:
            return Reply("open", table((), None, "Choose a row by its number."))
        if not fits[picked[0]]:
            return Reply("wrong", table(picked, picked[0], "**Not yet:** its factor is too large."))
        if picked[0] not in best:
            return Reply(
                "wrong",
                table(
                    picked, picked[0], "**Not yet:** it is accurate enough, but another is faster."
                ),
            )
        return Reply(
            "right",
            table(
                range(len(results)),
                picked[0],
                "**Right:** nothing that is accurate enough is faster.",
            ),
        )

    wanted = (
        "a spanner of about $n^[1.5]$ edges with stretch at most {t}"
        if is_spanner
        else "its girth within a factor of {t}"
    )
    return Exercise(
        say(
            f"A large graph has $m = n^[{{a}}]$ edges, and you need {wanted}. Which result is "
            "**the fastest that will do**?",
            a=f"{density:g}",
            t=allowed,
        ),
        say(
            "Drop the rows whose factor is too large. In the others, put $n^[{a}]$ for $m$ and "
            "add up the exponents.",
            a=f"{density:g}",
        ),
        [Choice(say("Row"), [Option(i + 1) for i in range(len(results))])],
        reply,
        table(
            range(len(results)),
            best[0],
            "**The marked row** has the least exponent among those whose factor is small enough.",
        ),
    )


LESSON = Lesson(
    "new",
    "New and open",
    "The spanner is the first with stretch 3, and the emulator the first with stretch $2k − 1$, in "
    "less than $m·n$. The girth within 4 is the fastest for its factor, on all but dense graphs.",
    _parts,
    _attempt,
)
