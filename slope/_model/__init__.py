"""The schema of a project file, and paths into it."""
