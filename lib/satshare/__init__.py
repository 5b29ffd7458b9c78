"""Five ITU-R Recommendations on satellite spectrum sharing, as notebooks that become reports."""

__version__ = "1.1.0"
