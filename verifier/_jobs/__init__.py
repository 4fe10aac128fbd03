"""What a user asks for, and what is known about a class."""
