"""What a visit remembers: each page's what-if, and the solves under way."""
