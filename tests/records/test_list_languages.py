"""Lists in ten languages, and columns judged by their values. Each expected value is read off the invented rows."""

import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import pytest

from sample_lists import lists_in, outcomes
from tankcert.api.importing import import_list, propose_mapping
from tankcert.records.importing import vocabulary
from tankcert.records.importing.disk_words import state_in_remark
from tankcert.records.importing.headers import heading_matches
from tankcert.records.importing.vocabulary import (
    choice,
    entries,
    fields,
    languages,
    plain_words,
    simplify,
    spellings_of,
)
from tankcert.records.reading import find_sources, read_source

FAULTS = Path(__file__).parents[1] / "data" / "faults" / "lists"
SAMPLES = {f"{half}-{name}": sample for half in ("first", "second") for name, sample in lists_in(half).items()}
OTHER_LANGUAGES = [name for name in languages() if name != "english"]


def columns_of(text):
    Path("own.csv").write_text(text, encoding="utf-8")
    return {column["name"]: column for column in propose_mapping("own.csv")["columns"]}


def imported(file, **options):
    done = import_list(file, "fleet.json", **options)
    return done, {entry.id: entry.data for source in find_sources(["fleet.json"]) for entry in read_source(source)}


def from_text(text):
    Path("own.csv").write_text(text, encoding="utf-8")
    return imported("own.csv")


@pytest.mark.parametrize("name", SAMPLES)
def test_every_column_of_the_sample_lists_is_read_rightly(name, tmp_path):
    assert {column: each for column, each in outcomes(SAMPLES[name], tmp_path).items() if each != "right"} == {}


@pytest.mark.parametrize(
    ("name", "first", "plate", "guessed", "unknown"),
    [
        ("spanish", "E-1", ("oxygen", "900 gal", "235 psig"), {"Capacity", "MAWP"}, []),
        ("chinese", "V-101", ("oxygen", "20 m3", "0.84 MPa"), {"MAWP"}, []),
        ("product-names", "A", ("nitrogen", "6000 L", "6 bar"), set(), ["D"]),
        ("portuguese", "TQ-01", ("oxygen", "10.5 m3", "17.5 kgf/cm2"), set(), ["VP-04"]),
    ],
)
def test_lists_that_were_misread(name, first, plate, guessed, unknown):
    done, tanks = imported(FAULTS / f"{name}.csv")
    assert tuple(tanks[first][each] for each in ("product", "capacity", "mawp")) == plate
    assert set(done.guessed) == guessed
    assert [each for each, tank in tanks.items() if tank["product"] == "unknown"] == unknown


def test_the_headings_of_a_list_of_hospitals():
    used = {each["field"]: each["name"] for each in propose_mapping(FAULTS / "one-product.csv")["columns"]}
    assert (used["capacity"], used["site"]) == ("LMO Tank Capacity (KL)", "Name of the Hospital")
    assert (used["mawp"], used.get("id")) == ("Design Pressure (kg/cm2)", None)


@pytest.mark.parametrize(
    ("headings", "rows", "expected"),
    [
        ("Equip. ID,Town", ["00012,A", "00013,B", "00019,C"], "Equip. ID"),
        ("Zbiornik,Town", ["Z-1,A", "Z-2,A", "Z-7,A"], "Zbiornik"),
        ("Obiekt,Town", ["1004417,A", "1004562,A", "1009013,A"], "Obiekt"),
        ("S.No.,Zbiornik", ["1,Z-1", "2,Z-2", "3,Z-7"], "Zbiornik"),
        ("Tank ID,Znak", ["VT6,Z-1", "VT6,Z-2", "VT6,Z-7"], "Znak"),
        ("Equipment,Tag", ["Tank north,Z-1", "Tank south,Z-2", "Tank east,Z-7"], "Tag"),
        ("Tank No,Znak", ["1,Z-1", "2,Z-2", "3,Z-7"], "Tank No"),
        ("序号,Town", ["1,A", "2,B", "3,C"], None),
        ("Sr. No.,Town", ["1,A", "2,B", "4,C"], None),
        ("Kiedy,Ile", ["2021-03-04,5 t", "2022-05-06,6 t", "2023-01-02,7 t"], None),
        ("Cena,Valve tag", ["12000,V-1", "15500,V-2", "31000,V-3"], None),
    ],
)
def test_the_id_is_a_column_of_different_codes(headings, rows, expected):
    found = columns_of(f"{headings},Gas,MAWP (bar)\n" + "".join(f"{row},LIN,17\n" for row in rows))
    assert next((name for name, column in found.items() if column["field"] == "id"), None) == expected


def capacity_is(heading, cell, more=("", "")):
    column = columns_of(f"Tag;Gas;MAWP (bar);{heading}{more[0]}\nT1;LIN;17;{cell}{more[1]}\n")[heading]
    is_used = column["field"] == "capacity"
    return "guessed" if is_used and column["guessed"] else "used" if is_used else column["perhaps"] and "asked"


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Capacity (t)", "20", ""),
        ("Capacity", "20 t", ""),
        ("Capacity", "20吨", ""),
        ("Net capacity kg", "6000", ""),
        ("Capacity (Nm³)", "900", ""),
        ("Gas capacity (m3)", "900", ""),
        ("Capacité (m³ gazeux)", "900", ""),
        ("容量（标方）", "900", ""),
        ("Capacity (m3)", "8500", "asked"),
        ("Pojemność (m3)", "20", "asked"),
        ("Ładowność", "20", ""),
        ("Monthly usage (m3)", "20", ""),
        ("Oxygen capacity (m3)", "900", "guessed"),
        ("Net capacity (L)", "950", "guessed"),
        ("Capacity (gal)", "240", "guessed"),
        ("Capacity (US gal)", "240", "used"),
        ("Gas tank capacity (L)", "6000", "asked"),
        ("容积", "20立方米", "used"),
    ],
)
def test_what_is_taken_or_offered_as_a_capacity(heading, cell, expected):
    assert capacity_is(heading, cell) == expected


def test_no_word_for_a_weight_in_any_language_leaves_a_heading_a_capacity():
    assert capacity_is("Capacity", "20", (";Unit", ";t")) == ""
    assert capacity_is("Net", "20", (";Tare", ";9")) == ""
    for name in OTHER_LANGUAGES:
        glossary = languages()[name]["glossary"]
        for weight in entries(glossary["weight"]):
            assert heading_matches((f"{entries(glossary['capacity'])[0]} ({weight})",)) == ()


def test_the_names_of_tanks_give_a_guess_at_the_product():
    done, tanks = from_text("设备编号,设备名称,容积(m3)\nV-1,液氧储罐,20\nV-2,液氮储罐,10\n")
    assert ([tanks[name]["product"] for name in ("V-1", "V-2")], done.guessed) == (
        ["oxygen", "nitrogen"],
        {"Product": 2},
    )


def test_a_pressure_is_offered_by_its_unit_and_range():
    found = columns_of("Tag,Gas,Volume (L),Próżnia (bar),Ciśnienie (bar)\nT1,LIN,6000,0.001,17\n")
    assert [found[name]["perhaps"] for name in ("Próżnia (bar)", "Ciśnienie (bar)")] == ["", "mawp"]


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        ("oxygen", "UN 1073|1073|Oxygen, refrigerated liquid (UN1073)|O2 99.5%|LMO|医用液氧|액화 산소|液化酸素"),
        ("nitrogen", "UN-1977|N2 5.0|Food grade nitrogen|Azoto|液態氮|Stickstoff, tiefgekuehlt, fluessig|ＬＮ２"),
        ("argon", "Argon 5.0|Argon N50|Argon 4,8|Ar|液化ｱﾙｺﾞﾝ|아르곤"),
        ("carbon dioxide", "UN2187|UN 2187|Carbon dioxide (CO2)|二氧化碳|液化炭酸ガス|액화탄산"),
        ("nitrous oxide", "N2O|一氧化二氮|亜酸化窒素|아산화질소|Protoxyde d'azote|Óxido nitroso"),
        ("lng", "Liquefied natural gas|液化天然气|UN 1972"),
        (None, "UN1072|1066|UN 1006|Oxygen, compressed|Oxygen UN1977|LIN/LOX/LAR|Ar/CO2|Argon 18% CO2|N20|5.0|LA|Ox"),
        (None, "Air Liquide|一氧化碳|氮氧混合气|一酸化窒素|Nitrogen?|1003|1972|liquid|Oxido de nitrogeno"),
    ],
)
def test_products(expected, texts):
    assert {text: choice("product", text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), expected)


@pytest.mark.parametrize(
    ("headings", "other", "expected"),
    [
        ("Tag;Gas;Volume (L);MAWP (bar)", "O2", "argon"),
        ("Behälter;Medium;Inhalt (L);PS (bar)", "O2", "argon"),
        ("Tanque;Producto;Capacidad (L);Presión máxima admisible (bar)", "O2", "argon"),
        ("Tag;Gas;Volume (L);PMTA (bar)", "O2", "unknown"),
        ("Tanque;Fluido;Volume (L);MAWP (bar)", "O2", "unknown"),
        ("Tag;Gas;Volume (L);MAWP (bar)", "Oxigênio", "unknown"),
    ],
)
def test_ar_is_argon_only_where_the_list_cannot_be_portuguese(headings, other, expected):
    assert from_text(f"{headings}\nT1;Ar;6000;17\nT2;{other};6000;17\n")[1]["T1"]["product"] == expected


@pytest.mark.parametrize(("values", "expected"), [({}, "unknown"), ({"Ar": "air"}, "air"), ({"AR": "argon"}, "argon")])
def test_only_the_mappings_values_settle_ar(values, expected):
    mapping = propose_mapping(FAULTS / "portuguese.csv")["mapping"]
    assert mapping["columns"]["Fluido"]["values"] == {"Ar": "unknown"}
    mapping["columns"]["Fluido"]["values"] = values
    done, tanks = imported(FAULTS / "portuguese.csv", edited=mapping)
    assert tanks["VP-04"]["product"] == expected
    assert ["air in Portuguese" in cell["why"] for cell in done.unknown_cells] == ([] if values else [True])


def test_ar_in_a_heading_gives_no_guess_at_the_product():
    _, tanks = from_text("TAG;Tanque de ar;Volume (m³);PMTA (bar)\nVP-1;Norte;5;22\n")
    assert tanks["VP-1"]["product"] == "unknown"


def test_x_is_a_tick_in_english_and_is_not_read_in_korean():
    english = "Tag,Gas,Stop valve,Disk fitted,Scrapped\nT1,LIN,X,X,\nT2,LIN,X,X,X\n"
    done, tanks = from_text(english)
    assert (list(tanks), len(tanks["T1"]["relief_line"]["valves"]), done.notes) == (["T1"], 1, [])
    Path("fleet.mapping.yaml").unlink()
    done, tanks = from_text("탱크번호,가스명,차단밸브,파열판 유무,폐기 여부\nK1,질소,X,X,X\n")
    assert (tanks["K1"]["relief_line"]["valves"], tanks["K1"]["relief_line"]["rupture_disk"]) == (
        "unknown",
        {"state": "unknown"},
    )


def test_ps_is_a_guess_only_where_it_may_be_the_service_pressure():
    assert columns_of("Repère;Produit;PS (bar)\nR1;Azote;17\n")["PS (bar)"]["guessed"] == ["field"]
    assert columns_of("Behälter;Medium;PS (bar)\nR1;Stickstoff;17\n")["PS (bar)"]["guessed"] == []


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        ("missing", "爆破片已拆除|无爆破片|破裂板なし|파열판 미설치|Berstscheibe fehlt|disco de ruptura ausente"),
        ("blocked", "爆破片堵塞|破裂板が閉塞|파열판 막힘|breekplaat afgedopt|disco di rottura ostruito"),
        ("unknown", "爆破片损坏|爆破片不合格|破裂板 不良|破裂板閉塞なし"),
        (None, "爆破片无异常|爆破片未堵塞|爆破片已更换|破裂板 異常なし|파열판 이상없음|压力表损坏"),
    ],
)
def test_remarks_on_the_disk(expected, texts):
    assert {text: state_in_remark(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), expected)


def test_hangul_and_the_voicing_of_kana_survive():
    assert [simplify(text) for text in ("산소", "ガス", "ｶﾞｽ", "合 计", "Oxígeno")] == [
        "산소",
        "ガス",
        "ガス",
        "合计",
        "oxigeno",
    ]


def test_no_word_has_two_meanings_unless_it_is_declared():
    said = defaultdict(set)
    for language in languages().values():
        for english, others in language.get("glossary", {}).items():
            for phrase in spellings_of(others):
                said["glossary", " ".join(phrase)].add(english)
        for meaning in ("yes", "no", "blanks"):
            for entry in entries(language[meaning]):
                said["answer", simplify(entry)].add(meaning)
        for unit, others in language.get("units", {}).items():
            for entry in entries(others):
                said["unit", entry].add(unit)
    for field in ("product", "orientation"):
        for phrase, by_language in vocabulary.value_words(field).meanings.items():
            said[field, " ".join(phrase)].update(by_language.values())
    declared = entries(vocabulary.words_file()["two_meanings"]["by_language"])
    assert sorted(word for (_, word), each in said.items() if len(each) > 1) == sorted(declared)


def test_no_glossary_changes_an_english_heading():
    tiers = (*vocabulary.TIERS, "marks")
    texts = [about.get(tier, "") for about in vocabulary.words_file()["fields"].values() for tier in tiers]
    english = {word for text in texts for entry in entries(text) for word in plain_words(entry)}
    for name in OTHER_LANGUAGES:
        for meaning, others in languages()[name]["glossary"].items():
            assert {phrase[0] for phrase in spellings_of(others) if len(phrase) == 1} & english <= {meaning}


@pytest.mark.parametrize("name", OTHER_LANGUAGES)
def test_each_language_says_who_wrote_it_and_uses_only_known_keys(name):
    top = (Path(vocabulary.__file__).parent / "languages" / f"{name}.yaml").read_text(encoding="utf-8")[:200]
    assert "Model-written, and not checked by a native speaker" in top
    language = languages()[name]
    assert language.keys() - vocabulary.words_file().keys() <= {
        "glossary",
        "joins_words",
        "uncertain_headings",
        "units",
    }
    assert language.get("fields", {}).keys() <= fields().keys()
    for field, values in language["values"].items():
        assert values.keys() <= set(fields()[field].node["enum"])


def test_a_command_that_imports_nothing_reads_no_language():
    program = (
        "from tankcert.cli import run; from tankcert.records.importing.vocabulary import languages\n"
        f"run(['check', {str(FAULTS.parents[3] / 'fleet-data' / 'worked-examples')!r}])\n"
        "print(languages.cache_info().misses)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True, timeout=120)
    assert "compliant" in done.stdout
    assert done.stdout.split()[-1] == "0"
