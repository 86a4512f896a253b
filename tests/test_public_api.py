"""What released programs rely on. `python tests/test_public_api.py` prints today's lines; add new ones to the list."""

import enum
import importlib
import inspect
import pkgutil
import re
from pathlib import Path
from typing import get_args, get_type_hints

import click
import pytest
from apiflask import APIFlask

import tankcert
from samples import tank, write
from tankcert.api.judging import Judging
from tankcert.cli import commands
from tankcert.methods.listing import CHOICES
from tankcert.rulebase.rulebook import rule_book
from tankcert.web import views


def internal_names(thing):
    """Return the members or keywords that the last line of a docstring keeps out of the public API."""
    return re.findall(r"`(\w+)`", (inspect.getdoc(thing) or "").partition("\nInternal: ")[2])


def public_members(public):
    members = {*vars(public), *inspect.get_annotations(public)} - set(internal_names(public))
    return [member for member in members if not member.startswith("_")]


def python_names():
    for name in tankcert.__all__:
        thing = getattr(tankcert, name)
        internal = internal_names(thing)
        yield name
        if inspect.isfunction(thing):
            for i, each in enumerate(inspect.signature(thing).parameters.values()):
                place = "keyword" if each.kind is each.KEYWORD_ONLY else i
                if each.name not in internal:
                    yield f"{name}({place}: {each.name}{'' if each.default is each.empty else f'={each.default!r}'})"
        elif isinstance(thing, enum.EnumType):
            yield from (f"{name}.{each.name} = {each.value}" for each in thing)
        elif inspect.isclass(thing):
            yield from (f"{name}.{member}" for member in public_members(thing))


def command_line(command=commands, name="tankcert"):
    for parameter in command.params:
        choices = getattr(parameter.type, "choices", [""])
        yield from (f"{name} {option} {choice}".strip() for option in parameter.opts for choice in choices)
    for word, below in command.commands.items() if isinstance(command, click.Group) else ():
        yield from command_line(below, f"{name} {word}")


def rule_names():
    """Decisions and users' packs name rules and facts, and results name their quantities as facts."""
    for pack in rule_book().packs:
        for rule in pack.rules:
            yield from (f"rule {name}" for name in (rule.id, *rule.former_ids))
            yield from (f"fact {pack.kind} {fact.name} {fact.unit}".strip() for fact in rule.facts.values())


def routes():
    app = APIFlask("routes", spec_path="/api/v1/openapi.json")
    for found in pkgutil.iter_modules(views.__path__):
        app.register_blueprint(importlib.import_module(f"{views.__name__}.{found.name}").blueprint)
    for rule in app.url_map.iter_rules():
        if rule.rule.startswith("/api/v1/"):
            yield from (f"route {method} {rule.rule}" for method in rule.methods - {"HEAD", "OPTIONS"})


def surface():
    return {*python_names(), *command_line(), *rule_names(), *routes()}


def test_nothing_that_was_released_is_gone_and_nothing_new_is_unlisted():
    listed = set((Path(__file__).parent / "public-api.txt").read_text().splitlines())
    assert sorted(listed - surface()) == []
    assert sorted(surface() - listed) == []


JUDGING_FUNCTIONS = [
    function
    for function in (getattr(tankcert, name) for name in tankcert.__all__)
    if inspect.isfunction(function) and {"packs", "judging"} & set(inspect.signature(function).parameters)
]


@pytest.mark.parametrize("function", JUDGING_FUNCTIONS)
def test_a_mistyped_keyword_is_a_type_error(function):
    with pytest.raises(TypeError, match=rf"{function.__name__}\(\) got an unexpected keyword argument 'pack'"):
        function("a.yaml", pack="us")


def test_type_checkers_know_every_choice_of_a_method():
    assert set(Judging.__annotations__) == {*CHOICES, "packs", "rules"}


def test_rule_packs_from_a_generator_are_not_taken_for_records():
    about = {"format": 1, "id": "company", "title": "Margins", "standard": "Company standard", "edition": "2026"}
    limits = [{"rule": "vent.back-pressure.pilot", "limit": 40}]
    write(Path("company.yaml"), about | {"applies_to": "vent-system", "limits": limits})
    write(Path("tank.yaml"), tank())
    assert [each.verdict for each in tankcert.check(".", rules=Path().glob("company.*"))] == ["compliant"]


def test_the_names_of_earlier_releases_are_the_same_things():
    assert tankcert.import_register is tankcert.import_list
    assert tankcert.Survey is tankcert.DecidingFigures


def described_under(heading, thing):
    """Return the names that have a description in one section of a Google-style docstring."""
    section = re.search(rf"^{heading}:\n((?: {{4}}.*\n?)+)", inspect.getdoc(thing), re.M)
    return re.findall(r"^ {4}([*\w]+): \S", section[1], re.M) if section else []


@pytest.mark.parametrize("name", [name for name in tankcert.__all__ if inspect.isfunction(getattr(tankcert, name))])
def test_a_public_function_describes_its_arguments_result_and_errors(name):
    function = inspect.unwrap(getattr(tankcert, name))
    signature = inspect.signature(function)
    arguments = [("**" if each.kind is each.VAR_KEYWORD else "") + each.name for each in signature.parameters.values()]
    assert re.match(r"[A-Z].*\.\n", function.__doc__ or "")
    assert described_under("Args", function) == arguments
    assert ("\nReturns:\n    " in inspect.getdoc(function)) == (signature.return_annotation is not None)
    assert described_under("Raises", function)


PUBLIC_CLASSES = [each for each in (getattr(tankcert, name) for name in tankcert.__all__) if inspect.isclass(each)]


@pytest.mark.parametrize("public", [*PUBLIC_CLASSES, Judging])
def test_a_public_class_describes_its_fields_and_methods(public):
    fields = public.__members__ if isinstance(public, enum.EnumType) else inspect.get_annotations(public)
    assert re.match(r"[A-Z].*\.$", public.__doc__ or "", re.M)  # A dataclass without a docstring shows its signature.
    assert described_under("Attributes", public) == list(fields)
    methods = [name for name in public_members(public) if name not in fields]
    assert [name for name in methods if not getattr(public, name).__doc__] == []


def classes_in(annotation):
    """Return the names of tankcert's own classes in a type."""
    own = inspect.isclass(annotation) and annotation.__module__.startswith("tankcert.")
    return {annotation.__name__} if own else {name for each in get_args(annotation) for name in classes_in(each)}


def test_results_are_made_of_public_classes():
    """The exceptions are described where they are used, or came with an earlier release."""
    described = {"LimitEffect", "CertificateEffect", "Lapse", "DecidingFigure", "LoadingWords", "SharedCause"}
    things = [getattr(tankcert, name) for name in tankcert.__all__]
    types = [get_type_hints(each)["return"] for each in things if inspect.isfunction(each)]
    for public in PUBLIC_CLASSES:
        types += [hint for name, hint in get_type_hints(public).items() if name in public_members(public)]
    assert {name for each in types for name in classes_in(each)} - set(tankcert.__all__) == described


def test_a_wrong_call_is_refused_and_does_not_give_a_short_list():
    with pytest.raises(tankcert.TankcertError, match="must be at least 0, not -30"):
        tankcert.list_due(-30)
    with pytest.raises(tankcert.TankcertError, match="as a list of dictionaries"):
        tankcert.check_records(tank())


if __name__ == "__main__":
    print("\n".join(sorted(surface())))
