"""Users' own cases in a notebook: their order and their verdict."""

from satshare.methods.cases import verdict, worst_first

__all__ = ["verdict", "worst_first"]
