"""Directed acyclic graphs and their junctions. Knows nothing of people or files."""
