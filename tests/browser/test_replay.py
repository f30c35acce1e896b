import pytest
from playwright.sync_api import expect

from roundtrip_core.render.replay import replay
from roundtrip_core.story.examples import GIRTH, SPANNER
from tests.browser.driving import Player
from tests.story.telling import trace_of


@pytest.fixture
def offline(visit, tmp_path):
    def open_replay(example):
        file = tmp_path / "replay.html"
        file.write_text(replay(trace_of(example)), "utf-8")
        return Player(visit(file.as_uri(), offline=True)).ready()

    return open_replay


def test_a_replay_steps_and_answers_for_the_current_step(offline):
    player = offline(SPANNER)
    player.ask("The edge", "b", "a")
    expect(player.narration).to_contain_text("b→a is still in play")
    player.press("End")
    player.ask("The edge", "b", "a")
    expect(player.narration).to_contain_text("e eliminates b→a")
    player.ask("The pair", "j", "a")
    expect(player.narration).to_contain_text("14 / 10")
    expect(player.button("See the key observation")).to_have_count(0)


def test_an_answer_that_is_held_only_for_the_end_says_so(offline):
    player = offline(GIRTH)
    player.click_vertex("j")
    expect(player.button("By decision: j")).to_be_visible()
    player.click_vertex("t")
    expect(player.narration).to_contain_text("At the end of the run: Condition 2 stops")
