"""Heuristic search: the paper's VNS and the fast one."""
