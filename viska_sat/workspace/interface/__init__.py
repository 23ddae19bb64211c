"""Menus, forms, keys, panels and status, as plain data."""
