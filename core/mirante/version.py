"""The program's version, which projects and records keep."""

__version__ = "0.1.0"
