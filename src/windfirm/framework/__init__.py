"""What a study owes the rest of windfirm, and how its results are stored."""
