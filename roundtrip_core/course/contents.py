"""The lessons, in order."""

from roundtrip_core.course.lessons import (
    bunches,
    filtering,
    new,
    pruning,
    roundtrips,
    rule,
    spanner,
    why,
)

LESSONS = {
    module.LESSON.id: module.LESSON
    for module in (roundtrips, rule, spanner, why, bunches, pruning, filtering, new)
}
