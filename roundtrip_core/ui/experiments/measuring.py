"""A visitor's sweep, measured a graph at a time so that it can stop and go on."""

import math
import time
from itertools import product
from typing import Any

from roundtrip_core.analysis.bench import SOURCES, is_dense
from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS
from roundtrip_core.analysis.experiments.sweep import EXACT, Row, sweep
from roundtrip_core.analysis.time_limit import time_limit
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import expected_edges
from roundtrip_core.ui import runs, session, shared, turns
from roundtrip_core.ui.experiments.choices import Setup, is_users

MOST_EDGES = 1_100_000
MOST_STEPS = 1_500_000_000  # of one method on one graph; a step is to look at an edge
MOST_SECONDS = 60.0  # then the sweep pauses

_USERS_SECONDS = 3  # of a user's method on one graph, whose cost nothing foretells
_STEPS_PER_VERTEX = 60  # for its way through a heap


class Measuring:
    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.seconds = 0.0
        self.is_stopped = False
        self._attempt = ""
        self._pause_at = MOST_SECONDS
        self._affordable = {value: _affordable(setup, value) for value in setup.values}
        values = [value for value in setup.values if self._affordable[value]]
        self.graphs = list(product(values, range(1, setup.seeds + 1)))
        self.measured: list[list[Row]] = []  # by graph
        self.ended: dict[str, str] = {}  # why a user's method was measured no further

    @property
    def rows(self) -> list[Row]:
        return [row for rows in self.measured for row in rows]

    @property
    def is_done(self) -> bool:
        return len(self.measured) == len(self.graphs)

    @property
    def is_running(self) -> bool:
        return not (self.is_done or self.is_stopped or self.seconds >= self._pause_at)

    def left_out(self, method: str) -> list[float]:
        return [value for value, methods in self._affordable.items() if method not in methods]

    def stop(self) -> None:
        self.is_stopped = True

    def go_on(self) -> None:
        self.is_stopped, self._pause_at = False, self.seconds + MOST_SECONDS

    def start_over(self) -> None:
        self.measured, self.seconds, self._attempt = [], 0.0, session.new_token()
        self.ended = {}
        self.go_on()

    def measure_next(self) -> None:
        """A first attempt shares its rows with all who ask for the same graph."""
        if not self.is_running:
            return
        setup, attempt, index = self.setup, self._attempt, len(self.measured)
        value, seed = self.graphs[index]
        methods = [method for method in self._affordable[value] if method not in self.ended]
        options = _options(setup, value) | {"seed": seed, "weights": setup.weights}

        def measure() -> tuple[list[Row], dict[str, str], float]:
            with turns.taken():  # however light, or the times would be another visitor's too
                began = time.monotonic()
                return *_rows(methods, setup.family, options), time.monotonic() - began

        key = "sweep", attempt, repr((methods, setup.family, options))
        rows, ended, seconds = shared.cached(key, measure)
        # A click starts a new script while the old one still measures.
        if not self.is_stopped and (attempt, index) == (self._attempt, len(self.measured)):
            self.measured.append(rows)
            self.ended |= {
                name: f"{setup.place(value)}, seed {seed}. {why}" for name, why in ended.items()
            }
            self.seconds += seconds


def _rows(
    methods: list[str], family: str, options: dict[str, Any]
) -> tuple[list[Row], dict[str, str]]:
    """A user's method runs apart, so that its failure or its slowness costs no other rows."""
    ours, ended = [method for method in methods if not is_users(method)], {}
    rows = [*sweep(ours, family, **options)]
    exact = [name for name in ours if name == EXACT.name]
    for name in filter(is_users, methods):
        try:
            with time_limit(_USERS_SECONDS, name):
                row = next(sweep([name, *exact], family, **options))
        except GraphError as error:
            ended[name] = str(error)
            continue
        if row["stretch"] == math.inf:
            ended[name] = "Its ratio is infinite. The Debug page's Worst case view shows why."
        else:
            rows.append(row)
    return rows, ended


def _options(setup: Setup, value: float) -> dict[str, Any]:
    return {"degree": 4, **setup.fixed, setup.varied: value}


def _affordable(setup: Setup, value: float) -> list[str]:
    """The methods within the budget there; none if the paper's is not."""
    options = _options(setup, value)
    n, m = options["n"], expected_edges(setup.family, options["n"], options["degree"])
    search: int = m + _STEPS_PER_VERTEX * n

    def steps(method: str) -> float:
        if method == ALL_PAIRS:
            return float(min(n, SOURCES) * search + is_dense(n, m) * n**3)
        run = runs.RunOptions(method, k=options.get("k", 3), rate=options["rate"])
        return run.searches(n) * search

    within = [method for method in setup.methods if steps(method) <= MOST_STEPS]
    return within if m <= MOST_EDGES and setup.methods[0] in within else []
