"""What each panel shows of a search state, as pictures and sentences."""
