"""Genealogies: people, couples, coefficients, notation and the census."""
