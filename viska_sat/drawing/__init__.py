"""A picture as plain data, with its colours and its lettering."""
