"""The smoke test of the packed program, in surroundings as bare as a workstation's can be."""


class SmokeError(Exception):
    """The program did not do what a case expects."""
