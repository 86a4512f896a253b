"""The loading list as a document of its own."""

from pathlib import Path

import pytest

from samples import ship, write

ESTIMATE = {"sources": [{"field": "tanks[1].surface_area", "source": "estimate"}]}


@pytest.mark.parametrize(("changes", "marks"), [({}, 0), (ESTIMATE, 2)])
def test_a_list_in_doubt_says_so_at_its_head_and_in_the_foot_of_each_page(run, changes, marks):
    done = run("limits", write(Path("a.yaml"), ship(changes)), "--out", "list.html")
    assert done.out.endswith("Wrote list.html.\n")
    assert Path("list.html").read_text(encoding="utf-8").count("NOT FOR USE") == marks
