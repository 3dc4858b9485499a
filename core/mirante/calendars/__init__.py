"""Day types, operative weeks, patamar tables and the local clock."""
