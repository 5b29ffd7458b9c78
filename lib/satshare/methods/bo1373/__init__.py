"""Recommendation ITU-R BO.1373-2: FSS carriers in a BSS Plan assignment."""
