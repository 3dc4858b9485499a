"""Finding and repairing bad values. What a model is given never depends on later load."""
