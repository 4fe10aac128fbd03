"""How a graph stands in its class: what is known there, and whether the graph is a minimizer."""
