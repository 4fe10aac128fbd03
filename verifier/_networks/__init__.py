"""Users' graphs: reading and writing them, and their sparse spectra."""
