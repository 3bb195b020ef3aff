"""Free resolutions, and what is read from them."""
