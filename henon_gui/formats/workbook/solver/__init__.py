"""Excel Solver models, and the formulas that state them."""
