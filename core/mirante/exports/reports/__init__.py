"""A reviewed run for people to read: a PDF report and a workbook."""
