"""The keywords that are shared by all public functions that judge assets."""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypedDict, TypeVar

from tankcert.api.arguments import Names, Paths, as_strings, read_inventory, register_path
from tankcert.assessment.evaluation import Evaluation, assess_all
from tankcert.assessment.options import Options
from tankcert.common.results import Assessment
from tankcert.methods.listing import CHOICES
from tankcert.register.uploaded_packs import packs_folder, uploaded_packs

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


# A method's new `MethodOption` must be added here too, for type checkers.
class Judging(TypedDict, total=False):
    """The keywords that decide how assets are judged.

    A function that takes a register also applies the rule packs that were uploaded for that register. Any keyword that
    a function does not know raises `TypeError`.

    Attributes:
        refill_basis: The basis for cryogenic tanks: `clauses`, which is the default, or `worksheets`.
        vent_method: The procedure for a ship's back pressure: `simplified`, which is the default, or `integrated` to
            judge it by both procedures.
        packs: The ids of shipped rule packs that apply only on request, such as `us`.
        rules: Files or folders with rule packs of your own.
    """

    refill_basis: str
    vent_method: str
    packs: Names
    rules: Paths


def takes_judging(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a function's `**judging` behave like named keywords: `help` shows each, and any other is a TypeError.

    A function that takes a register also gets the rule packs that were uploaded for it, so that no command judges by
    fewer rules than the server does.
    """
    defaults = {name: choice.default for name, choice in CHOICES.items()} | {"packs": (), "rules": ()}
    written = inspect.signature(function)
    *parameters, _ = written.parameters.values()
    keyword = inspect.Parameter.KEYWORD_ONLY
    for name, default in defaults.items():
        annotation = Judging.__annotations__.get(name, str)
        parameters.append(inspect.Parameter(name, keyword, default=default, annotation=annotation))
    signature = written.replace(parameters=parameters)

    @wraps(function)
    def checked(*arguments: Any, **keywords: Any) -> Result:
        for name in keywords:
            if name not in signature.parameters:
                raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}")
        if "rules" in keywords:  # they are read twice, and may come from a generator
            keywords["rules"] = as_strings(keywords["rules"])
        if "register" in signature.parameters:
            keywords["rules"] = with_uploaded_packs(keywords.get("rules", []), register_path(keywords.get("register")))
        return function(*arguments, **keywords)

    checked.__signature__ = signature  # type: ignore[attr-defined]
    return checked


def with_uploaded_packs(rules: list[str], register: Path) -> list[str]:
    """Return the paths of the user's rule packs, with the folder of the uploaded packs if there are any."""
    return [*rules, str(packs_folder(register))] if uploaded_packs(register) else rules


def rule_paths(judging: Judging) -> list[str]:
    """Return the paths of the user's rule packs."""
    return as_strings(judging.get("rules", ()))


def options_of(judging: Judging) -> Options:
    """Check the keywords' values, read the user's rule packs, and return them as options."""
    choices: dict[str, Any] = {name: value for name, value in judging.items() if name in CHOICES}
    return Options.read(as_strings(judging.get("packs", ())), rule_paths(judging), **choices)


def assess_paths(paths: Paths, judging: Judging, *others: Paths | None) -> Iterator[Evaluation | Assessment]:
    """Assess every asset in `paths`. The files in `others` are not read as records."""
    options = options_of(judging)
    return assess_all(read_inventory(paths, rule_paths(judging), *others), options)
