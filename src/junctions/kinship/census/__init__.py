"""The matrimonial census."""
