"""Modal dialogs. Each asks for a decision; none only informs."""
