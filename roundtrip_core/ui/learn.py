"""The course's page."""

from dataclasses import dataclass, field
from typing import Any, cast

import streamlit as st

from roundtrip_core.story.examples import SPANNER
from roundtrip_core.ui import player, scenarios, shared, widget
from roundtrip_core.ui.experiments.choices import SweepOptions
from roundtrip_core.ui.options import Options
from roundtrip_core.ui.page import script_of

_KEY = "lesson"


@dataclass
class _Place(Options):
    lesson: str = ""
    instances: dict[str, int] = field(default_factory=dict)  # of each lesson's exercise


def learn_page() -> None:
    player.show_until_compiled(SPANNER.graph)
    from roundtrip_core.course.contents import LESSONS
    from roundtrip_core.render.course import CourseData, exercise_data, lesson_data, link_at

    place, message = _Place.of("Learn"), cast(dict[str, Any], widget.received(_KEY) or {})
    asked = message.get("lesson") or st.query_params.get("lesson") or place.lesson
    if asked and asked not in LESSONS:
        st.toast("The address names a lesson that this course does not have.")
    place.lesson = asked if asked in LESSONS else ""
    lesson = LESSONS.get(asked) or next(iter(LESSONS.values()))
    if place.lesson != st.query_params.get("lesson", ""):
        st.query_params.from_dict({"lesson": place.lesson} if place.lesson else {})
    instance = place.instances.get(lesson.id, 0) + (message.get("action") == "again")
    place.instances[lesson.id] = instance
    if message.get("action") == "link":
        link = link_at(lesson.parts()[message["part"]], *message.get("cell", ()))
        if link.example:
            scenarios.open_on(link.example)
        else:
            SweepOptions.of("Experiments").problem = link.problem
        st.switch_page(script_of(link.example.page if link.example else "Experiments"))
    data: CourseData = {
        "lesson": shared.cached(("lesson", lesson.id), lambda: lesson_data(lesson)),
        "exercise": shared.cached(
            ("exercise", lesson.id, instance), lambda: exercise_data(lesson.exercise(instance))
        ),
        "instance": instance,
        "isChosen": bool(place.lesson),
        "hasApp": True,
    }
    widget.show("lesson", _KEY, data, "player")
