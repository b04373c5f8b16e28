"""What headings, units and currencies mean."""
