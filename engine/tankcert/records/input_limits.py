"""Limits on the size of input. Each is well above real use, and a file that exceeds one is refused at once."""

MIB = 1024 * 1024

FILE_BYTES = 256 * MIB
UNPACKED_BYTES = 2048 * MIB
UNPACKED_RATIO = 200
"""Workbooks compress about 10 to 40 times. The limit applies once the unpacked size exceeds `FILE_BYTES`."""
ROWS = 1_048_576
COLUMNS = 512
CELLS = 40_000_000
NESTING = 32
ALIAS_VALUES = 1_000_000
"""Values that YAML aliases may add to a file, beyond `ALIAS_VALUES_PER_BYTE` for its length."""
ALIAS_VALUES_PER_BYTE = 2
RECORD_VALUES = 200_000
TEXT_LENGTH = 2_000
