"""Graphs in bulk. Private: the public API is `verifier.__all__`.

Write `from enumerate.x import y`, because `import enumerate` hides the builtin.
"""

__all__: list[str] = []
