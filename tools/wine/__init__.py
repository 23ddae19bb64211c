"""Runs the tests on a Windows Python under Wine. `make test-windows` calls it."""
