"""Recommendation ITU-R S.1673-1: worst-case interference from HEO systems into GSO networks, 10-30 GHz."""
