"""Lowering the spectral radius of a user's network by moving few of its edges."""
