"""`auto`, the default model: Gaussian processes over days, for the level and for the shape."""
