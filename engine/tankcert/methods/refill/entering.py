"""Entering a cryogenic tank in the form."""

from tankcert.methods.entering import FormHelp


class TankFormHelp(FormHelp):
    identity_fields = (("site",), ("serial_number",), ("national_board_number",), ("year_built",))
    like_noun = "like tank"
