"""The commands under `rules`."""

import click

import tankcert
from tankcert.assessment.options import Options
from tankcert.cli import output, parameters
from tankcert.cli.help import TaskGroup
from tankcert.common import display
from tankcert.documents import rule_text
from tankcert.rulebase import evaluators


@click.group(cls=TaskGroup)
def rules() -> None:
    """List and test the rules."""


@rules.command("list")
@parameters.user_rules
@click.option("--only", type=click.Choice(["rules", "clauses", "facts"]), help="Print just one part.")
def list_rules(rules: tuple[str, ...], only: str | None) -> None:
    """List the rules, the clauses and the facts.

    A fact is a value that a rule can use.
    """
    book = Options.read(rules=rules).book
    parts = {
        "rules": rule_text.rule_lines(book),
        "clauses": rule_text.clause_lines(),
        "facts": rule_text.fact_lines(book),
    }
    output.print_lines(line for name, lines in parts.items() if only in (None, name) for line in lines)


@rules.command("test")
@parameters.user_rules
def test_rules(rules: tuple[str, ...]) -> int:
    """Run the test cases of every rule.

    A rule also fails if it lacks cases below, at and above its limits.
    """
    reports = tankcert.run_rule_cases(rules=rules)
    for report in reports:
        for problem in report.problems:
            click.echo(display.printable(f"{report.place}: {report.rule} {problem}"))
    failed = sum(bool(report.problems) for report in reports)
    cases = display.counted(sum(report.cases for report in reports), "case")
    click.echo(f"{cases} of {display.counted(len(reports), 'rule')}, run on {' and '.join(evaluators.available())}.")
    click.echo(f"rules: {len(reports) - failed} passed, {failed} failed")
    return int(bool(failed))


COMMANDS = (rules,)
