"""The import preview: how files were read, and the choices that change it."""
