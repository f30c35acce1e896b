"""An exercise's grades against the definitions. `tests/truth` holds what its replies say."""

import math
import re

import pytest

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.course import front
from roundtrip_core.course.contents import LESSONS
from roundtrip_core.course.earlier_work import GIRTHS, SPANNERS
from roundtrip_core.render.course import exercise_data
from roundtrip_core.story.examples import GALLERY
from tests.truth.course import facts_of

ON_A_GRAPH = [id for id in LESSONS if id != "new"]


@pytest.mark.parametrize("instance", range(3))
@pytest.mark.parametrize("lesson", ON_A_GRAPH)
def test_just_the_right_answers_are_called_right(lesson, instance):
    exercise = LESSONS[lesson].exercise(instance)
    facts, replies = facts_of(lesson, exercise), exercise.replies()
    for picks, (grade, step) in replies.items():
        pairs = zip(exercise.choices, picks, strict=True)
        clicked = [[choice.options[i].click for i in picked] for choice, picked in pairs]
        assert (grade == "right") == bool(facts(step).is_right(*clicked)), picks
    assert {"right", "wrong"} <= {grade for grade, _ in replies.values()}


@pytest.mark.parametrize("lesson", LESSONS)
def test_an_exercise_starts_unsolved_and_is_another_when_asked_again(lesson):
    first, again, second = (LESSONS[lesson].exercise(instance) for instance in (0, 0, 1))
    start = tuple(() if choice.preset is None else (choice.preset,) for choice in first.choices)
    assert first.reply(start).grade != "right"
    assert exercise_data(first) == exercise_data(again) != exercise_data(second)


def evaluated(written, **values):
    """A bound as the tables write it, but for its logarithms."""
    python = re.sub(r"\$| log W", "", written).replace("√2", "(2**.5)").replace("√n", "(n**.5)")
    python = python.translate(str.maketrans({"[": "(", "]": ")", "·": "*", "−": "-", "^": "**"}))
    return eval(python, values)


@pytest.mark.parametrize("result", [result for result in SPANNERS + GIRTHS if result.number])
@pytest.mark.parametrize("density", [1, 1.3, 1.5, 2])
def test_a_time_has_the_exponent_that_is_written(result, density):
    steps = evaluated(result.time.written, n=10, m=10**density)
    assert result.time.exponent(density) == pytest.approx(math.log10(steps))


@pytest.mark.parametrize("instance", range(20))
def test_the_fastest_result_that_will_do_is_the_right_one(instance):
    exercise = LESSONS["new"].exercise(instance)
    task = str(exercise.task)
    density, allowed = map(float, re.search(r"m = n\D+([\d.]+).*(?:most|of) (\d)", task).groups())
    results = [result for result in (GIRTHS if "girth" in task else SPANNERS) if result.number]
    times = [
        evaluated(result.time.written, n=10, m=10**density)
        if result.number <= allowed
        else math.inf
        for result in results
    ]
    right = [picks for picks, reply in exercise.replies().items() if reply.grade == "right"]
    assert right == [((times.index(min(times)),),)]


def test_a_row_that_we_run_has_our_methods_guarantee():
    ours = [result for result in SPANNERS + GIRTHS if result.method]
    assert [METHODS[result.method].guarantee(2) for result in ours] == [4, 3, 2, 4]
    assert [result.number for result in ours] == [4, 3, 2, 4]


def test_every_entry_of_the_gallery_is_on_one_shelf():
    assert sorted(name for shelf in front.shelves().values() for name in shelf) == sorted(GALLERY)
