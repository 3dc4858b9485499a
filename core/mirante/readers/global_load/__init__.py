"""Global load: supervised generation, less interchange, plus unsupervised generation."""
