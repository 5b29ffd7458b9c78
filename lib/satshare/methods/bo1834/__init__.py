"""Recommendation ITU-R BO.1834-0: coordination arcs at 17.3-17.8 GHz and 24.75-25.25 GHz."""
