"""The design checks: shared mechanics, with each code as a table of factors over them."""
