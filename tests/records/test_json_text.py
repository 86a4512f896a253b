"""JSON in any layout, with its line numbers."""

import json

from tankcert.records.entry import LineLocator
from tankcert.records.yaml_text import parse_json


def test_a_long_line_with_spaces_before_its_colons_is_read_in_one_pass():
    """Looking along the rest of the line from each colon would take hours."""
    fields = {f"field {number}": "x" for number in range(100_000)}
    [(value, tree)] = parse_json(json.dumps(fields, separators=(", ", " : ")))
    assert value == fields
    assert tree[1].keys() == fields.keys()


def test_a_colon_on_the_next_line_is_told_from_one_inside_a_string():
    text = '{"a\\" : b"\n: " : ",\n"c\\\\"\n : [1,\n2]}'
    [(value, tree)] = parse_json(text)
    assert value == {'a" : b': " : ", "c\\": [1, 2]}
    places = [LineLocator("f", tree).place(path) for path in (('a" : b',), ("c\\",), ("c\\", 1))]
    assert places == ["f, line 1", "f, line 3", "f, line 5"]
