"""Explanations, diagrams and the one-file report."""
