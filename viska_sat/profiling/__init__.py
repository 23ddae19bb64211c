"""Where the conflicts of a run went, summed by the parts of its formula."""
