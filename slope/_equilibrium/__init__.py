"""From one surface to its factor of safety. The mass always slides left, and no kernel allocates."""
