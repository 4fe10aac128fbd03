"""The commands: each module parses, calls the library and prints."""
