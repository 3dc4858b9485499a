"""The Daily page, on which each area's forecast is reviewed."""
