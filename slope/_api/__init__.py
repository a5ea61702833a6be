"""The public classes and functions as users see them, with their notebook views."""
