"""Exact minima by a branch and bound over colour refinement; docs/refinement.md has the proofs."""
