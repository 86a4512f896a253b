"""The questions that `import` asks in a terminal before it saves a new mapping. Enter skips any of them."""

from collections.abc import Sequence

import click

from tankcert.api.importing import Plain
from tankcert.common import display
from tankcert.common.units import UNITS
from tankcert.records.unit_spellings import find_unit

_MOST_WORDS = 10


def ask(proposal: Plain, *, has_product: bool) -> bool:
    """Ask the questions, put the answers into the proposal, and return whether they changed it."""
    answered = [_ask_about_unsure_columns(proposal), _ask_about_guesses(proposal)]
    column = next((each for each in proposal["columns"] if each["field"] == "product"), None)
    if column:
        answered.append(_ask_about_words(proposal, column))
    elif not has_product:
        answered.append(_ask_for_the_product(proposal))
    return any(answered)


def _ask_for_the_product(proposal: Plain) -> bool:
    values = proposal["mapping"].get("all_tanks", {})
    click.echo("No column gives the product.")
    if guess := values.get("product"):
        hint = f'"{guess["guessed"]["from"]}" suggests {guess["value"]}. That stays a guess unless you type it.'
        click.echo(display.printable(hint))
    if product := _ask_product("Which product do all the tanks hold", proposal["products"]):
        proposal["mapping"]["all_tanks"] = values | {"product": product}
    return bool(product)


def _ask_about_words(proposal: Plain, column: Plain) -> bool:
    """Ask what each word in the column of products means, if it was not understood or has two meanings."""
    columns, answers = proposal["mapping"]["columns"], {}
    mapped: Plain = columns[column["name"]] if isinstance(columns[column["name"]], dict) else {"field": "product"}
    values = mapped.get("values", {})
    undecided = [word for word, meant in values.items() if meant not in proposal["products"]]
    for word in list(dict.fromkeys([*undecided, *column["not_products"]]))[:_MOST_WORDS]:
        if values.get(word) not in proposal["products"]:
            question = f'Which product is "{word}" in the column "{column["name"]}"'
            answers[word] = _ask_product(question, proposal["products"])
    if given := {word: product for word, product in answers.items() if product}:
        columns[column["name"]] = mapped | {"values": values | given}
    return bool(given)


def _ask_product(question: str, products: Sequence[str]) -> str:
    from tankcert.records.importing.vocabulary import choice

    question = display.printable(f"{question} (such as {', '.join(products[:3])}; Enter if you do not know)")
    while typed := click.prompt(question, default="", show_default=False).strip():
        if product := choice("product", typed):
            return product
        click.echo(display.printable(f'"{typed}" is not one of: {", ".join(products)}.'))
    return ""


def _ask_about_unsure_columns(proposal: Plain) -> bool:
    """Ask about each unsure column, and return whether an answer changed the proposal."""
    choices = {choice["field"]: choice for choice in proposal["choices"]}
    changed = False
    for column in proposal["columns"]:
        choice = choices.get(column["perhaps"])
        if choice is None or any(other["field"] == choice["field"] for other in proposal["columns"]):
            continue
        question = f'Is "{column["name"]}" ({"; ".join(column["examples"])}) the {choice["title"]}?'
        if not click.confirm(display.printable(question), default=False):
            continue
        heading_unit = column["heading_units"].get(choice["field"])
        unit = _ask_unit(choice["units"], heading_unit) if choice["units"] else ""
        if unit is not None:
            column.update(field=choice["field"], title=choice["title"], unit=unit, note="", perhaps="")
            proposal["mapping"]["columns"][column["name"]] = {"field": choice["field"], "unit": unit}
            changed = True
    return changed


def _ask_about_guesses(proposal: Plain) -> bool:
    """Ask about each guess, and return whether one was answered. A guess that is skipped stays a doubt."""
    units = {choice["field"]: choice["units"] for choice in proposal["choices"]}
    changed = False
    for column in (each for each in proposal["columns"] if each["guessed"]):
        mapped = proposal["mapping"]["columns"][column["name"]]
        label = f'"{column["name"]}" ({"; ".join(column["examples"])})'
        if "field" in column["guessed"]:
            question = display.printable(f"Is {label} the {column['title']} (y, n; Enter if you do not know)")
            answers = click.Choice(["y", "yes", "n", "no", ""], case_sensitive=False)
            if answer := click.prompt(question, "", type=answers, show_default=False, show_choices=False):
                del mapped["guessed"]["field"]
            if answer.startswith("n"):
                mapped.update(field="ignore", guessed={})
                column.update(field="ignore", title="", unit="")
        if "unit" in mapped["guessed"]:
            click.echo(display.printable(f"The unit of {label} is not certain."))
            if unit := _ask_unit(units[column["field"]]):
                mapped["unit"] = column["unit"] = unit
                del mapped["guessed"]["unit"]
        changed |= column["guessed"] != list(mapped["guessed"])
        column.update(guessed=list(mapped["guessed"]), note=column["note"] if mapped["guessed"] else "")
    return changed


def _ask_unit(units: Sequence[str], heading_unit: str | None = None) -> str | None:
    """Ask for a unit, and return None if the user does not know it. Enter accepts the `heading_unit`."""
    units = list(dict.fromkeys([*units, heading_unit] if heading_unit else units))
    enter = f"for {heading_unit}, as the heading says" if heading_unit else "if you do not know"
    question = f"In which unit ({', '.join(units)}; Enter {enter})"
    while typed := click.prompt(question, default="", show_default=False).strip():
        for unit in units:
            if _is_same_unit(typed, unit):
                return unit
        click.echo(display.printable(f'"{typed}" is not one of those.'))
    return heading_unit


def _is_same_unit(typed: str, unit: str) -> bool:
    """Return whether the two texts are spellings of the same unit."""
    for dimension in UNITS:
        if (found := find_unit(unit, dimension)) and found == find_unit(typed, dimension):
            return True
    return typed.casefold() == unit.casefold()  # DN is one of the choices, but it is not a unit of measure.
