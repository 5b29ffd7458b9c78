"""One package a Recommendation: its parameters, its equations, and its published values as data."""
