"""Saturation properties of cargoes."""
