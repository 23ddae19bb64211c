"""The Profile tab, and the rows that list groups wherever they appear."""
