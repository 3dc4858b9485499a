"""The tools beside the daily chart: checks, adjustments, comparisons and what if."""
