"""Fuzzy ARTMAP, least squares and their hybrid, after Alves (2019)."""
