"""XLSX workbooks, whose sheets are read as any other table."""
