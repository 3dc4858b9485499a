"""The operator's review of a run: adjustments, checks, comparisons and approval."""
