"""Random projects by the thousand, each held to laws that need no published answer. See `__main__.py`."""
