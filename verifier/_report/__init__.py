"""Tables, drawings and the atlas."""
