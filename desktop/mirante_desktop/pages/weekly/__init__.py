"""The Weekly page, on which each area's PMO stages are reviewed."""
