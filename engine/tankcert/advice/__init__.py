"""Changes to a record, tried by assessing it again: what-ifs, and the search for remedies."""
