"""Quotients of finite dimension, as vector spaces on which the variables act."""
