"""A thin GDExtension binding in ctypes: Python classes that the engine can instantiate."""
