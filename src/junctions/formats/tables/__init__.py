"""Anything in rows and columns: person tables, PLINK files, edge lists and lists of ids."""
