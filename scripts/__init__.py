"""Tools for working on Mirante. They are not part of the distribution."""
