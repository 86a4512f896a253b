"""The Jinja2 environment: everything escaped, nothing undefined, and an issuer's templates before the shipped ones."""

import traceback
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import jinja2

from tankcert.common import display
from tankcert.common.shipped import REPORTS
from tankcert.common.steps import Step
from tankcert.common.version import __version__
from tankcert.documents.template_faults import FaultyTemplate, check_source

_OWN = "the issuer's template "
"""The prefix of an override's file name, by which its frames are recognised in a traceback."""


class _Overrides(jinja2.BaseLoader):
    """Loads the issuer's templates, and checks each when it is first used."""

    def __init__(self, sources: Mapping[str, str]) -> None:
        self._sources = sources

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        if template not in self._sources:
            raise jinja2.TemplateNotFound(template)
        check_source(template, self._sources)
        return self._sources[template], _OWN + template, lambda: True


@lru_cache(maxsize=8)
def _environment(overrides: tuple[tuple[str, str], ...]) -> jinja2.Environment:
    shipped = jinja2.FileSystemLoader(REPORTS)
    # Under the name shipped/…, an override can extend the template that it replaces.
    loaders = [_Overrides(dict(overrides)), shipped, jinja2.PrefixLoader({"shipped": shipped})]
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: display.printable(value) if type(value) is str else value,
    )
    environment.filters["figure"] = lambda value: value if isinstance(value, str) else display.number(value)
    environment.tests["step"] = lambda part: isinstance(part, Step)
    environment.globals["engine_version"] = __version__
    return environment


def render(name: str, overrides: Mapping[str, str], **context: Any) -> str:
    """Fill in a template. An error that comes from one of the `overrides` names that template and its line."""
    try:
        return _environment(tuple(overrides.items())).get_template(name).render(context)
    except FaultyTemplate:
        raise
    except Exception as error:  # an expression in a template can raise any error
        own = [each for each in traceback.extract_tb(error.__traceback__) if each.filename.startswith(_OWN)]
        cause = f'there is no template "{error.name}"' if isinstance(error, jinja2.TemplateNotFound) else str(error)
        if own:
            raise FaultyTemplate.at(own[-1].filename.removeprefix(_OWN), own[-1].lineno or 1, cause) from None
        if overrides and isinstance(error, jinja2.TemplateError | RecursionError):
            raise FaultyTemplate(f"the issuer's templates {', '.join(overrides)} do not fit {name}: {cause}") from None
        raise
