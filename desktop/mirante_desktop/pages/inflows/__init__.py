"""The Inflows page. Nothing here is imported until it is opened."""
