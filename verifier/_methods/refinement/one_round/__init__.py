"""One round of refinement: from a node to its children, losing no graph within the level."""
