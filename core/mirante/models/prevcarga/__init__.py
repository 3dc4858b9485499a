"""`prevcarga`: CEPEL's PrevCargaDESSEM, written from its report. See docs/prevcarga.md."""
