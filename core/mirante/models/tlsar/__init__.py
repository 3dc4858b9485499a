"""`tlsar`: the two-level seasonal autoregression of Ferreira (2013), with bootstrap intervals."""
