"""What activities are made of: figures, questions, wording and lessons."""
