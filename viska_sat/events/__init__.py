"""What can happen in a run: the kinds of event, their packed form and their lines of text."""
