"""Bayesian networks in a Gaussian mixture, after Barbosa (2020)."""
