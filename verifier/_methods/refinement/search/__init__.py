"""The search for a minimum: passes through the tree, and the levels at which to make them."""
