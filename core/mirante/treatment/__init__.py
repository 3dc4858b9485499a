"""Finding bad values and filling gaps. What is done to a day never depends on a later day."""
