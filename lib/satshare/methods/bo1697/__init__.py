"""Recommendation ITU-R BO.1697-0: the pfd that protects a BSS dish in 11.7-12.7 GHz."""
