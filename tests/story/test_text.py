from roundtrip_core.story.text import Span, count, name, say


def test_a_template_is_parsed_and_a_value_is_not():
    text = say("**{a}** and $x_i$", a="**{b}** $y$")
    assert text.parts[0] == Span("bold", ("**{b}** $y$",))
    assert str(text) == "**{b}** $y$ and x_i"


def test_a_name_in_a_formula_is_no_symbol():
    (formula,) = say("$d({u})$", u=name("H")).parts
    assert [part.kind for part in formula.parts if isinstance(part, Span)] == ["symbol", "name"]


def test_counts_read_as_english():
    assert [count(n, "vertex") for n in (0, 1, 1200)] == [
        "no vertices",
        "1 vertex",
        "1,200 vertices",
    ]
