"""A page spells out the abbreviations that it shows, and no others."""

from tankcert.web.abbreviations import abbreviations_in


def test_only_whole_words_in_the_text_count():
    html = '<input value="a-MARVS-b"><p>UPLOAD the MAWP, then check the <b>MAWP</b>.</p>'
    assert abbreviations_in(html) == {"MAWP": "maximum allowable working pressure"}


def test_a_tanks_inputs_explain_mawp_once(webapp):
    webapp.scan()
    viewer = webapp.browser("Viewer")
    page = viewer.get("/assets/GOOD?show=inputs").text
    assert page.count("<abbr>MAWP</abbr> means maximum allowable working pressure.") == 1
    assert "<abbr>MARVS" not in page
    assert "<abbr>" not in viewer.get("/tasks").text
