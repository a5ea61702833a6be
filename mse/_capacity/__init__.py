"""What a layer can carry: the one source for both the design checks and the global analyses."""
