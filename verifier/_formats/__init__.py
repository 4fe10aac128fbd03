"""Reading and writing graphs and catalogs."""
