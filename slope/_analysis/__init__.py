"""From a project to one frozen result: its load cases, checks and global analyses."""
