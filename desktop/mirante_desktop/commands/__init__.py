"""What the actions do: ask the user what is needed, then call the workspace."""
