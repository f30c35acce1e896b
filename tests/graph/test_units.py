import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import Units, to_costs


@given(st.lists(st.integers(0, 10**6), max_size=80), st.integers(0, 6))
def test_decimals_become_whole_and_come_back(wholes, decimals):
    weights = np.array([float(f"{whole}e-{decimals}") for whole in wholes])
    costs, units = to_costs(weights, 10)
    assert units.exact
    assert (costs * (10**decimals / units.scale)).tolist() == wholes
    assert [units.number(cost) for cost in costs] == weights.tolist()
    assert [units.cost(weight) for weight in weights] == costs.tolist()


def test_the_least_scale_is_taken_even_if_only_the_last_weight_needs_it():
    assert to_costs(np.array([1.0] * 500 + [0.25]), 10)[1] == Units(100)


@pytest.mark.parametrize("weights", [[1 / 3, 1], [2.0**50, 1], [1e-9, 1e9]])
def test_weights_whose_sums_could_round_stay_floats(weights):
    costs, units = to_costs(np.array(weights), 3)
    assert costs.tolist() == weights
    assert not units.exact
    assert units.tolerance > Units().tolerance == 0


def test_weights_whose_sums_overflow_are_refused():
    with pytest.raises(GraphError, match="too large"):
        to_costs(np.array([1e308, 1e308]), 2)


@pytest.mark.parametrize(
    ("units", "cost", "text"),
    [
        (Units(10), 6, "0.6"),
        (Units(10), 20, "2"),
        (Units(10), -5.5, "−0.55"),
        (Units(1e9), 1, "0.000000001"),
        (Units(), math.inf, "∞"),
        (Units(exact=False), 1 / 3, "0.333333"),
    ],
)
def test_costs_are_written_for_a_reader(units, cost, text):
    assert units.text(cost) == text
