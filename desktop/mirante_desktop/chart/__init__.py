"""The load chart, on pyqtgraph. Importing it is slow, so it waits until there is data."""
