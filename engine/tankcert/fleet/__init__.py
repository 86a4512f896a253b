"""Whole fleets: worker processes, the register, certificates, decisions and scans."""
