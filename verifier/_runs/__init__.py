"""Executors, checkpoints and the output folder."""
