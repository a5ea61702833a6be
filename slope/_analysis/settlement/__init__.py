"""Settlement: the ground before and after building, the pressure that is added, and what that does."""
