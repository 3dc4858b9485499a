"""A synthetic load to try Mirante on. No accuracy figure may come from it."""

from mirante.demo.faults import Fault, FaultKind
from mirante.demo.generate import DEFAULT_SEED, demo_dataset, demo_faults

__all__ = ["DEFAULT_SEED", "Fault", "FaultKind", "demo_dataset", "demo_faults"]
