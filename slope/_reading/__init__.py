"""Reads TOML, tables and DXF, as people save them, into the model."""
