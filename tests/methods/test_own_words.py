"""What is particular to a method stays in its package, its schema or its rule pack."""

import ast
import re

from samples import ROOT

ENGINE = ROOT / "engine" / "tankcert"
OWN_WORDS = {
    *("cryogenic-tank", "vent-system", "a829", "aiga-075", "igc", "igf", "refill_basis", "vent_method"),
    *("pump", "pumps", "relief_line", "fill_line", "segments", "rupture_disk", "diverter_valve", "orifice", "mawp"),
    *("cargo", "cargoes", "valves", "pipes", "marvs", "mast", "imo_number"),
    *("Pump curves", "Cargo tanks", "Cargo components", "Valves", "Pipes"),
}
EXCEPTIONS = {
    "methods/": "The methods themselves.",
    "fluids/": "The properties of cargoes.",
    "records/importing/": "It reads owners' lists of cryogenic tanks, and no other kind of asset.",
    "common/loading_list.py": "The released columns of a list of loading limits.",
    "records/tables/own_columns.py": "The trade's synonyms in headers. They decide only whether to warn.",
    "cli/pumps.py": "The name of the command.",
    "cli/help.py": "The name of that command, in the list of commands.",
    "web/views/pumps.py": "The page's name and its filters.",
    "rulebase/formula_text.py": "Abbreviations that are printed in capitals.",
}


def own_words_in(file):
    constants = (node.value for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Constant))
    return OWN_WORDS.intersection(constants)


def test_the_engine_names_no_method_outside_the_exceptions():
    found = {file.relative_to(ENGINE).as_posix(): own_words_in(file) for file in ENGINE.rglob("*.py")}
    found = {name: words for name, words in found.items() if words}
    assert {name: words for name, words in found.items() if not name.startswith(tuple(EXCEPTIONS))} == {}
    assert [place for place in EXCEPTIONS if not any(name.startswith(place) for name in found)] == []


def test_no_template_decides_by_a_method():
    for file in (*ENGINE.rglob("*.html"), *(ROOT / "reports").glob("*.html")):
        code = " ".join(re.findall(r"{[{%].*?[%}]}", file.read_text(encoding="utf-8"), re.DOTALL))
        assert not OWN_WORDS.intersection(re.findall(r"""["']([\w -]+)["']""", code)), file
