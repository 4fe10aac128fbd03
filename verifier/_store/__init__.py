"""What is stored: catalogs, certificate files, and the data that comes with the package."""
