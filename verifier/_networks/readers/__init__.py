"""Users' graph files, one format a module. `detect.read_graphs` is the way in."""

FORMATS = ("graph6", "sparse6", "edgelist", "matrix", "adjlist", "graphml")
