from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from open_files import held_open
from samples import tank
from tankcert import TankcertError
from tankcert.services import file_versions
from web_users import yaml_of

FILE = Path("fleet/tanks.yaml")


def save(webapp, account, content, seen):
    return file_versions.save(webapp.settings, account, FILE, content, seen=seen, action="edited")


def test_the_version_before_is_kept_where_no_scan_reads_it(webapp):
    first = FILE.read_bytes()
    seen = save(webapp, "A", yaml_of(tank({"id": "NEW"})), file_versions.digest(first))
    assert [entry.id for entry in webapp.settings.inventory().entries] == ["NEW"]
    assert save(webapp, "A", None, seen) == file_versions.ABSENT
    assert [version.number for version in file_versions.earlier_versions_of(FILE)] == [2, 1]
    assert file_versions.earlier_content(FILE, 1) == first


def test_only_the_records_that_differ_get_an_editor(empty_webapp):
    same, gone = tank({"id": "SAME"}), tank({"id": "GONE"})
    seen = save(empty_webapp, "A", yaml_of(same, gone, tank({"id": "T"})), file_versions.ABSENT)
    save(empty_webapp, "B", yaml_of(tank({"id": "T", "relief_line.rupture_disk.kr": 0.24}), same), seen)
    with empty_webapp.settings.open_accounts_database() as accounts_db:
        editors = [accounts_db.reviews.editors(name, [(same["kind"], name)]) for name in ("SAME", "GONE", "T")]
    assert editors == [{"A"}, {"A", "B"}, {"A", "B"}]


def test_of_two_saves_from_one_version_the_second_is_refused(webapp):
    seen, contents = file_versions.digest_of(FILE), [yaml_of(tank({"id": name})) for name in "AB"]
    with ThreadPoolExecutor(2) as threads:
        saves = [threads.submit(save, webapp, "A", content, seen) for content in contents]
    won, lost = sorted(saves, key=lambda each: each.exception() is not None)
    assert won.result() == file_versions.digest_of(FILE)
    with pytest.raises(file_versions.FileChanged):
        lost.result()


@pytest.mark.parametrize("readable", [True, False])
@pytest.mark.parametrize("content", [b"# new\n", None])
def test_a_file_that_is_open_elsewhere_is_named_and_left_as_it_was(webapp, content, readable):
    file = Path("fleet/tanks.yaml")
    seen = file_versions.digest_of(file)
    with held_open(file, readable=readable), pytest.raises(TankcertError, match=r"tanks\.yaml is open in another"):
        file_versions.save(webapp.settings, "Engineer", file, content, seen=seen, action="edited")
    assert (file_versions.digest_of(file), file_versions.earlier_versions_of(file)) == (seen, [])
    with webapp.settings.open_accounts_database() as accounts_db:
        assert accounts_db.log.newest(1)[0].action != "edited"
