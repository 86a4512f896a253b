"""Steps set as equations, and rules' formulas in words."""

import re

import pytest

from tankcert.documents.equations import equation, sentence
from tankcert.rulebase.conditions import Constant, Lookup, Operation
from tankcert.rulebase.formula_text import in_numbers, in_words


def outline(text):
    """A fraction as [above | below], and a root as √{…."""
    html = str(equation(text)).replace('<span class="fraction"><span class="above">', "[")
    html = re.sub(r'</span><span class="below">(.*?)</span></span>', r" | \1]", html)
    return re.sub(r"</?(i|span)\b[^>]*>", "", html.replace('<span class="radicand">', "{"))


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("W' = W Q_GCC / Q_IR", "W′ = [W Q<sub>GCC</sub> | Q<sub>IR</sub>]"),
        ("1 + 2 / 3 − 4", "1 + [2 | 3] − 4"),
        ("6 / 2 × 3 / 4", "[6 | 2] × [3 | 4]"),
        ("8 / 4 × 2", "[8 | 4] × 2"),
        ("(1 − β²) / (C² β⁴)", "[1 − β<sup>2</sup> | C<sup>2</sup> β<sup>4</sup>]"),
        ("1 / (2 + 3)²", "[1 | (2 + 3)<sup>2</sup>]"),
        ("12.4 / (L D) A^0.82", "[12.4 | L D] A<sup>0.82</sup>"),
        ("√(T / M)", "√{[T | M]"),
        ("ΔP_rel_max", "ΔP<sub>rel,max</sub>"),
        ("curve at 30 L/min", "curve at 30 L/min"),
    ],
)
def test_an_equation_keeps_its_arithmetic(text, shown):
    assert outline(text) == shown


@pytest.mark.parametrize("text", ["(a / b", "a / b)", "a /", "/ b", "² a", "(" * 5000])
def test_what_is_no_equation_stays_text(text):
    assert equation(text) == text


def test_users_text_stays_text():
    assert "<b>" not in equation("<b> / x_<b>") + sentence("<b>")
    assert sentence("Tank T_1 has K_R") == "Tank T_1 has <i>K</i><sub>R</sub>"


def test_a_formula_names_the_figure_that_was_used():
    pressure = Lookup("set_pressure_barg", Lookup("marvs_barg"))
    formula = Operation("quotient", (Operation("sum", (Lookup("inlet_loss_bar"), Constant(2))), pressure))
    known = {"marvs_barg": 11, "inlet_loss_bar": 0.5}
    assert (in_words(formula, known), in_numbers(formula, known)) == ("(inlet loss + 2) / MARVS", "(0.5 + 2) / 11")
    assert in_words(formula, known | {"set_pressure_barg": 10}) == "(inlet loss + 2) / (set pressure)"
