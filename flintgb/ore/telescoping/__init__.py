"""Creative telescoping for ideals of finite rank."""
