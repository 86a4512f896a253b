"""The keywords that all public functions which judge assets have in common."""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypedDict, TypeVar

from tankcert.api.arguments import Names, Paths, inventory_at, listed, register_path
from tankcert.assessment.evaluation import Evaluation, assess_all
from tankcert.assessment.options import Options
from tankcert.common.results import Assessment
from tankcert.methods.listing import CHOICES
from tankcert.register.uploaded_packs import packs_folder, uploaded_packs

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Judging(TypedDict, total=False):
    """The keywords that decide how assets are judged. A method's new `Choice` is added here, for type checkers."""

    refill_basis: str
    """Either "clauses", the default, or "worksheets"."""
    vent_method: str
    """Either "simplified", the default, or "integrated" to judge back pressure by both procedures."""
    packs: Names
    """The ids of shipped packs that apply on request, such as "us"."""
    rules: Paths
    """Folders or files with rule packs of your own."""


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
            keywords["rules"] = listed(keywords["rules"])
        if "register" in signature.parameters:
            keywords["rules"] = with_uploaded_packs(keywords.get("rules", []), register_path(keywords.get("register")))
        return function(*arguments, **keywords)

    checked.__signature__ = signature  # type: ignore[attr-defined]
    return checked


def with_uploaded_packs(rules: list[str], register: Path) -> list[str]:
    """Return the paths of the user's rule packs, with the folder of the uploaded ones if it holds any."""
    return [*rules, str(packs_folder(register))] if uploaded_packs(register) else rules


def rule_paths(judging: Judging) -> list[str]:
    return listed(judging.get("rules", ()))


def options_of(judging: Judging) -> Options:
    """Check the keywords' values, and read the user's rule packs."""
    choices: dict[str, Any] = {name: value for name, value in judging.items() if name in CHOICES}
    return Options.read(listed(judging.get("packs", ())), rule_paths(judging), **choices)


def assess_paths(paths: Paths, judging: Judging, *others: Paths | None) -> Iterator[Evaluation | Assessment]:
    """Assess every asset in `paths`. The files `others` are not records."""
    options = options_of(judging)
    return assess_all(inventory_at(paths, rule_paths(judging), *others), options)
