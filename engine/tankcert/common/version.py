"""The engine's version, printed on every certificate."""

__version__ = "1.0.0"
