"""Enumeration: from geng's stream to a shortlist to the exact minimizers."""
