"""Users' graphs: reading them, and their sparse spectra."""
