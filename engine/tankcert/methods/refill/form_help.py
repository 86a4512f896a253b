"""Entering a cryogenic tank in the form."""

from tankcert.methods.form_help import FormHelp


class TankFormHelp(FormHelp):
    """The fields that a copy of a tank leaves out, and what such a copy is called."""

    identity_fields = (("site",), ("serial_number",), ("national_board_number",), ("year_built",))
    like_noun = "like tank"
