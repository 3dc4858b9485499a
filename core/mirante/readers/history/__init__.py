"""How histories of load and weather are compared, joined and extended."""
