"""From quotients to graphs, and the list of a class's minimizers."""
