"""The Hungarian method, told as the textbooks tell it."""
