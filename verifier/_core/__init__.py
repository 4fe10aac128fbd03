"""Classes and their bounds, small graphs, exact radii, families, records and errors."""
