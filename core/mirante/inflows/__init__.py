"""Scenarios of monthly natural inflow energy (ENA). Nothing in the load forecast imports this."""
