"""The user's changes to a dataset, as functions for `Project.change`."""
