"""Tables of results, and copying them into a spreadsheet."""
