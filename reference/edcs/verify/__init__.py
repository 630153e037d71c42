"""Evidence for our own contracts: CrossHair, enumeration, Z3, the search, and seeded faults."""
