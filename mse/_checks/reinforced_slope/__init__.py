"""FHWA's checks of a reinforced slope. They are worked out from measurements that the solver takes."""
