"""Ways to settle classes, behind the interface in `method`. `table` names them."""
