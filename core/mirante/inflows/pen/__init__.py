"""PEN, the periodic neural process: a network and a residual distribution for each month."""
